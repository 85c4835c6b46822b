#include "engine/fit/dependence.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

constexpr NodeId kSampledNodes = 20'000;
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

// One end of an edge, with weights as shares of their total so that no square leaves the range of a double.
struct End {
  ClusterId farGroup;
  float net;
  float size;
};

}  // namespace

double typicalWeightOf(std::span<const Edge> edges) {
  const double total = totalWeightOf(edges);
  if (total == 0) return 1;
  double typical = 0;
  for (const Edge& edge : edges)
    typical += edge.positive * (edge.positive / total) + edge.negative * (edge.negative / total);
  return typical;
}

// A node u of size k_u = Σ (w+ + w−) has the net weight T_ug with group g. Its own group as a whole has the
// shares p_g = Σ T_ug / K, where K = Σ k_u. If weight came in independent events of size d, then
//
//     E Σ_g (T_ug − k_u p_g)² = d × k_u (1 − Σ p_g²) (1 − k_u / K),
//
// as for a multinomial whose shares were estimated. Summing both sides over the nodes gives d.
double dispersionOf(std::span<const Edge> edges, const Clustering& groups) {
  const double total = totalWeightOf(edges);
  if (total == 0) return 1;
  std::vector<NodeId> nodes;
  std::vector<std::size_t> next(groups.size());
  for (const Edge& edge : edges) {
    for (const NodeId node : {edge.u, edge.v}) {
      if (next[node]++ == 0) nodes.push_back(node);
    }
  }
  std::ranges::sort(nodes, {}, [&](NodeId node) { return std::pair(groups[node], node); });
  std::size_t count = 0;
  for (const NodeId node : nodes) count += std::exchange(next[node], count);
  std::vector<End> ends(count);
  for (const auto& [u, v, positive, negative] : edges) {
    const auto net = static_cast<float>((positive - negative) / total);
    const auto size = static_cast<float>((positive + negative) / total);
    ends[next[u]++] = {groups[v], net, size};
    ends[next[v]++] = {groups[u], net, size};
  }

  const double prior = typicalWeightOf(edges) / total;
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
      groupSize += ends[end].size;
    }
    double squaresOfSizes = 0;
    double ownSquares = 0;
    double products = 0;
    for (auto node = first; node != last; ++node) {
      double size = 0;
      for (; at < next[*node]; ++at) {
        ofNode.add(ends[at].farGroup, ends[at].net);
        size += ends[at].size;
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
  return total * squares / expected;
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
