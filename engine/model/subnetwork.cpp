#include "engine/model/subnetwork.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/model/clustering.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

// Those with both ends in the subnetwork, sorted. Two counting sorts take a fraction of the time of
// std::sort.
template <typename Pair>
std::vector<Pair> renumbered(const std::vector<Pair>& pairs, const std::vector<NodeId>& place,
                             std::size_t nodeCount) {
  std::vector<Pair> kept;
  for (Pair pair : pairs) {
    const NodeId u = place[pair.u];
    const NodeId v = place[pair.v];
    pair.u = std::min(u, v);
    pair.v = std::max(u, v);
    if (pair.u >= 0) kept.push_back(pair);
  }
  if (kept.empty()) return kept;
  std::vector<Pair> sorted(kept.size());
  for (const auto end : {&Pair::v, &Pair::u}) {
    std::vector<std::size_t> next(nodeCount + 1);
    for (const Pair& pair : kept) ++next[pair.*end + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Pair& pair : kept) sorted[next[pair.*end]++] = pair;
    kept.swap(sorted);
  }
  return kept;
}

}  // namespace

void renumber(Observations& observations, std::span<const NodeId> place) {
  auto& [kind, ends, nodes, values] = observations;
  std::size_t kept = 0;
  std::size_t entry = 0;
  for (std::uint64_t& end : ends) {
    for (; entry < end; ++entry) {
      if (place[nodes[entry]] < 0) continue;
      if (!values.empty()) values[kept] = values[entry];
      nodes[kept++] = place[nodes[entry]];
    }
    end = kept;
  }
  nodes.resize(kept);
  if (!values.empty()) values.resize(kept);
}

Network subnetwork(const Network& network, std::span<const NodeId> nodes) {
  Network part{.weightKind = network.weightKind, .observationsLost = network.observationsLost};
  std::vector<NodeId> place(network.nodes.size(), -1);
  for (const NodeId node : nodes) {
    place[node] = part.nodeCount();
    part.nodes.push_back(network.nodes[node]);
  }
  for (const Attribute& attribute : network.attributes) {
    Attribute& kept = part.attributes.emplace_back(Attribute{attribute.name});
    for (const NodeId node : nodes) kept.values.push_back(attribute.values[node]);
  }
  for (const Layer& layer : network.layers) {
    Layer& kept =
        part.layers.emplace_back(Layer{.name = layer.name,
                                       .edges = renumbered(layer.edges, place, nodes.size()),
                                       .unlistedAreZero = layer.unlistedAreZero,
                                       .unobserved = renumbered(layer.unobserved, place, nodes.size()),
                                       .observations = layer.observations});
    renumber(kept.observations, place);
    // A node whose edges all lead outside still appears in the layer.
    std::vector<bool> isIsolated(nodes.size());
    const auto mark = [&](NodeId node) {
      if (place[node] >= 0) isIsolated[place[node]] = true;
    };
    std::ranges::for_each(layer.isolatedNodes, mark);
    for (const Edge& edge : layer.edges) std::ranges::for_each(std::array{edge.u, edge.v}, mark);
    for (const Edge& edge : kept.edges) isIsolated[edge.u] = isIsolated[edge.v] = false;
    for (NodeId node = 0; node < isIsolated.size(); ++node) {
      if (isIsolated[node]) kept.isolatedNodes.push_back(node);
    }
  }
  return part;
}

// Each round, a node's colour takes in those of its neighbours, with the layers and the weights.
std::vector<NodeId> structuralOrder(const Network& network) {
  constexpr int kRounds = 3;
  std::vector<std::uint64_t> colours(network.nodes.size());
  for (int round = 0; round < kRounds; ++round) {
    std::vector<std::uint64_t> next = colours;
    for (std::size_t index = 0; index < network.layers.size(); ++index) {
      const std::vector<Edge>& edges = network.layers[index].edges;
      double largest = 0;
      for (const Edge& edge : edges) largest = std::max({largest, edge.positive, edge.negative});
      for (const auto& [u, v, positive, negative] : edges) {
        // As a rounded share, so that the unit makes no difference either.
        const auto weight = std::bit_cast<std::uint32_t>(
            static_cast<float>(largest > 0 ? (positive - negative) / largest : 0));
        const std::uint64_t kind = index << 32 | weight;
        next[u] += Random::mix(colours[v] ^ kind);
        next[v] += Random::mix(colours[u] ^ kind);
      }
    }
    std::ranges::transform(next, colours.begin(), Random::mix);
  }
  std::vector<NodeId> order = singletons(network.nodeCount());
  std::ranges::stable_sort(order, {}, [&](NodeId node) { return colours[node]; });
  return order;
}

}  // namespace lamina
