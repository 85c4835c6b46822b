#include "engine/analysis/portrait.h"

#include <algorithm>
#include <numeric>

#include "engine/analysis/comparison.h"
#include "engine/analysis/traits.h"

namespace lamina {
namespace {

constexpr std::size_t kLeadersInLabel = 2;
constexpr std::size_t kLongestPlainLayerName = 12;

// The weight of one side of a layer's edges, counted at both ends.
struct EdgeEnds {
  EdgeEnds(const Layer& layer, double Edge::*side, const Clustering& clustering)
      : ofCluster(clusterCount(clustering)), within(ofCluster.size()) {
    for (const Edge& edge : layer.edges) {
      ofCluster[clustering[edge.u]] += edge.*side;
      ofCluster[clustering[edge.v]] += edge.*side;
      if (clustering[edge.u] == clustering[edge.v]) within[clustering[edge.u]] += 2 * (edge.*side);
    }
    total = std::accumulate(ofCluster.begin(), ofCluster.end(), 0.0);
  }

  // How far the share that stays is from chance, as a part of how far it could be.
  double excess(ClusterId cluster) const {
    if (ofCluster[cluster] == 0 || ofCluster[cluster] >= total) return 0;
    const double stays = within[cluster] / ofCluster[cluster];
    const double chance = ofCluster[cluster] / total;
    return (stays - chance) / (stays > chance ? 1 - chance : chance);
  }

  std::vector<double> ofCluster;
  std::vector<double> within;
  double total = 0;
};

bool isAllDigits(const std::string& name) {
  return name.find_first_not_of("0123456789") == std::string::npos;
}

std::string leadersText(const Network& network, const std::vector<NodeId>& leaders, std::size_t most) {
  std::string text(isAllDigits(network.nodes[leaders.front()]) ? kBeforeNumberedLeaders : "");
  for (std::size_t index = 0; index < std::min(most, leaders.size()); ++index)
    text.append(index > 0 ? ", " : "").append(network.nodes[leaders[index]]);
  return text;
}

// The length of the whole words that all names share at one end, where each name keeps something.
std::size_t sharedEnd(const std::vector<std::string>& names, bool atFront) {
  const auto letter = [&](const std::string& name, std::size_t at) {
    return name[atFront ? at : name.size() - 1 - at];
  };
  std::size_t shared = 0;
  for (std::size_t at = 0;; ++at) {
    for (const std::string& name : names) {
      if (at + 1 >= name.size() || letter(name, at) != letter(names.front(), at)) return shared;
    }
    if (std::string_view(" -_./:").find(letter(names.front(), at)) != std::string_view::npos) shared = at + 1;
  }
}

}  // namespace

std::vector<NodeId> byCentrality(const Network& network) {
  std::vector<double> shares(network.nodes.size());
  for (const Layer& layer : network.layers) {
    double total = 0;
    for (const Edge& edge : layer.edges) total += edge.positive;
    for (const Edge& edge : layer.edges) {
      for (const NodeId node : {edge.u, edge.v}) shares[node] += total > 0 ? edge.positive / total : 0;
    }
  }
  std::vector<NodeId> nodes = singletons(network.nodeCount());
  std::ranges::stable_sort(nodes, std::greater<>(), [&](NodeId node) { return shares[node]; });
  return nodes;
}

std::vector<std::string> labelsOf(const Network& network, const Clustering& clustering) {
  std::vector<std::vector<NodeId>> leaders(clusterCount(clustering));
  for (const NodeId node : byCentrality(network)) {
    if (leaders[clustering[node]].size() < kLeadersInLabel) leaders[clustering[node]].push_back(node);
  }
  const std::vector<Mark> marks = marksOf(network, clustering);
  std::vector<std::string> labels;
  for (std::size_t cluster = 0; cluster < leaders.size(); ++cluster) {
    const auto& [value, isShared] = marks[cluster];
    labels.push_back(value.empty() ? leadersText(network, leaders[cluster], kLeadersInLabel)
                     : isShared    ? value + " (" + leadersText(network, leaders[cluster], 1) + ")"
                                   : value);
  }
  return labels;
}

Cohesion cohesionOf(const Network& network, const Evidence& evidence, const Clustering& clustering) {
  Cohesion sums;
  double total = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (!evidence.layer(index).included || evidence.layer(index).negative) continue;
    const EdgeEnds ends(network.layers[index], &Edge::positive, clustering);
    total += ends.total;
    for (std::size_t cluster = 0; cluster < ends.within.size() && ends.total > 0; ++cluster) {
      sums.within += ends.within[cluster];
      sums.byChance += ends.ofCluster[cluster] * (ends.ofCluster[cluster] / ends.total);
    }
  }
  return total > 0 ? Cohesion{sums.within / total, sums.byChance / total} : Cohesion{};
}

std::vector<std::optional<double>> supportIn(const Network& network, const Evidence& evidence, int layer,
                                             const Clustering& clustering) {
  const EdgeEnds positive(network.layers[layer], &Edge::positive, clustering);
  const EdgeEnds negative(network.layers[layer], &Edge::negative, clustering);
  const double sign = evidence.layer(layer).negative ? -1 : 1;
  std::vector<std::optional<double>> support(positive.within.size());
  for (ClusterId cluster = 0; cluster < support.size(); ++cluster) {
    const double forIt = positive.ofCluster[cluster];
    const double against = negative.ofCluster[cluster];
    if (forIt + against > 0)
      support[cluster] =
          (sign * forIt * positive.excess(cluster) - against * negative.excess(cluster)) / (forIt + against);
  }
  return support;
}

std::vector<std::string> shortLayerNames(const Network& network) {
  std::vector<std::string> names;
  std::ranges::transform(network.layers, std::back_inserter(names), &Layer::name);
  const auto isLong = [](const std::string& name) { return name.size() > kLongestPlainLayerName; };
  if (names.size() < 2 || std::ranges::none_of(names, isLong)) return names;
  for (const bool atFront : {false, true}) {
    const std::size_t shared = sharedEnd(names, atFront);
    for (std::string& name : names) name.erase(atFront ? 0 : name.size() - shared, shared);
  }
  return names;
}

}  // namespace lamina
