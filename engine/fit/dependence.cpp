#include "engine/fit/dependence.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace lamina {
namespace {

constexpr NodeId kSampledNodes = 20'000;
// The nodes of this many edges are enough to measure a dispersion, if each group keeps this many.
constexpr std::size_t kSampledEdges = 8'000;
constexpr std::size_t kSampledOfGroup = 8;
// The typical weight counts as this many events beside those that the groups show.
constexpr double kEventsOfPrior = 10;

// Sums by group, of which few are not 0.
class GroupSums {
 public:
  explicit GroupSums(ClusterId groupCount) : sums_(groupCount) {}

  void add(ClusterId group, double weight) {
    if (sums_[group] == 0) used_.push_back(group);
    sums_[group] += weight;
  }
  double operator[](ClusterId group) const { return sums_[group]; }
  // Calls visit(group, sum) for the sums that are not 0, and clears them.
  template <typename Visit>
  void drain(const Visit& visit) {
    for (const ClusterId group : used_) visit(group, std::exchange(sums_[group], 0));
    used_.clear();
  }

 private:
  std::vector<double> sums_;
  std::vector<ClusterId> used_;
};

// The edges of a sample of the nodes, group by group and node by node, with weights as shares of the layer's.
struct Neighbourhoods {
  struct End {
    ClusterId farGroup;
    float net;
  };

  std::vector<NodeId> nodes;
  std::vector<std::size_t> endOf;  // By node.
  std::vector<End> ends;

  Neighbourhoods(const ScaledLayer& layer, const Clustering& groups) : endOf(groups.size()) {
    const std::size_t edges = layer.forEdges.edges.size() + layer.againstEdges.edges.size();
    const std::size_t most =
        std::min(edges / kSampledEdges, groups.size() / clusterCount(groups) / kSampledOfGroup);
    const auto skipped = static_cast<NodeId>(std::bit_floor(std::max<std::size_t>(most, 1)) - 1);
    const auto forEachEnd = [&](const auto& visit) {
      for (const EdgeShares* side : {&layer.forEdges, &layer.againstEdges}) {
        const auto factor =
            static_cast<float>((side == &layer.forEdges ? 1 : -1) * side->total / layer.total());
        for (const auto& [u, v, share] : side->edges) {
          if ((u & skipped) == 0) visit(u, v, factor * share);
          if ((v & skipped) == 0) visit(v, u, factor * share);
        }
      }
    };
    forEachEnd([&](NodeId node, NodeId /*other*/, float /*net*/) {
      if (endOf[node]++ == 0) nodes.push_back(node);
    });
    std::ranges::sort(nodes, {}, [&](NodeId node) { return std::int64_t{groups[node]} << 32 | node; });
    std::size_t count = 0;
    for (const NodeId node : nodes) count += std::exchange(endOf[node], count);
    ends.resize(count);
    forEachEnd([&](NodeId node, NodeId other, float net) { ends[endOf[node]++] = {groups[other], net}; });
  }
};

}  // namespace

// A node u of size k_u = Σ (w+ + w−) has the net weight T_ug with group g. Its own group as a whole has the
// shares p_g = Σ T_ug / K, where K = Σ k_u. If weight came in independent events of size d, then
//
//     E Σ_g (T_ug − k_u p_g)² = d × k_u (1 − Σ p_g²) (1 − k_u / K),
//
// as for a multinomial whose shares were estimated. Summing both sides over the nodes gives d.
double dispersionOf(const ScaledLayer& layer, const Clustering& groups) {
  if (layer.total() == 0 || clusterCount(groups) == groups.size()) return layer.typicalWeight;
  const auto [nodes, next, ends] = Neighbourhoods(layer, groups);
  const double prior = layer.typicalWeight / layer.total();
  double squares = kEventsOfPrior * prior * prior;
  double expected = kEventsOfPrior * prior;
  GroupSums ofGroup(clusterCount(groups));
  GroupSums ofNode = ofGroup;
  std::size_t at = 0;
  for (auto first = nodes.begin(), last = first; first != nodes.end(); first = last) {
    while (last != nodes.end() && groups[*last] == groups[*first]) ++last;
    double groupSize = 0;
    for (std::size_t end = at; end < next[*(last - 1)]; ++end) {
      ofGroup.add(ends[end].farGroup, ends[end].net);
      groupSize += std::abs(ends[end].net);
    }
    double squaresOfSizes = 0;
    double ownSquares = 0;
    double products = 0;
    for (auto node = first; node != last; ++node) {
      double size = 0;
      for (; at < next[*node]; ++at) {
        ofNode.add(ends[at].farGroup, ends[at].net);
        size += std::abs(ends[at].net);
      }
      squaresOfSizes += size * size;
      ofNode.drain([&](ClusterId group, double sum) {
        ownSquares += sum * sum;
        products += size * sum * ofGroup[group];
      });
    }
    double squaresOfShares = 0;
    ofGroup.drain([&](ClusterId /*group*/, double sum) { squaresOfShares += std::pow(sum / groupSize, 2); });
    if (groupSize == 0) continue;
    squares += std::max(ownSquares - 2 * products / groupSize + squaresOfSizes * squaresOfShares, 0.0);
    expected += std::max((1 - squaresOfShares) * (groupSize - squaresOfSizes / groupSize), 0.0);
  }
  return layer.total() * (squares / expected);
}

double repetitionOf(const Network& network, const Evidence& evidence, const Clustering& groups) {
  // The pairs of every so many nodes stand for all.
  const NodeId stride = 1 + network.nodeCount() / kSampledNodes;
  const auto isBetweenGroups = [&](const Edge& edge) {
    return groups[edge.u] != groups[edge.v] && std::min(groups[edge.u], groups[edge.v]) >= 0;
  };
  std::vector<std::pair<NodeId, NodeId>> ties;
  double squaresOfLayers = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (!evidence.layer(index).included || evidence.layer(index).weight == 0) continue;
    const std::size_t before = ties.size();
    for (const Edge& edge : network.layers[index].edges) {
      if (edge.u % stride == 0 && edge.positive > 0 && (groups.empty() || isBetweenGroups(edge)))
        ties.emplace_back(edge.u, edge.v);
    }
    squaresOfLayers += std::pow(static_cast<double>(ties.size() - before), 2);
  }
  if (ties.empty()) return 1;
  std::ranges::sort(ties);
  double squaresOfPairs = 0;
  for (auto first = ties.begin(); first != ties.end();) {
    const auto last = std::find_if(first, ties.end(), [&](const auto& tie) { return tie != *first; });
    squaresOfPairs += std::pow(static_cast<double>(last - first), 2);
    first = last;
  }
  auto pairs = static_cast<double>(pairsAmong(network.nodeCount() - std::ranges::count(groups, -1)));
  std::vector<NodeId> sizes(clusterCount(groups));
  for (const ClusterId group : groups) pairs -= group >= 0 ? sizes[group]++ : 0;
  const auto count = static_cast<double>(ties.size());
  const double ifIndependent = count + (count * count - squaresOfLayers) * stride / pairs;
  return std::max(squaresOfPairs / ifIndependent, 1.0);
}

}  // namespace lamina
