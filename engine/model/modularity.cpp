#include "engine/model/modularity.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/scaled_weights.h"

namespace lamina {

void Degrees::count(std::span<const Edge> edges, double Edge::*side) {
  for (const NodeId node : nodes_) byNode_[node] = 0;
  nodes_.clear();
  total_ = 0;
  constexpr std::size_t kScanBeatsSortFrom = 8;
  const bool scans = edges.size() * kScanBeatsSortFrom >= byNode_.size();
  for (const Edge& edge : edges) {
    for (const NodeId node : {edge.u, edge.v}) {
      if (!scans && edge.*side != 0 && byNode_.at(node) == 0) nodes_.push_back(node);
      byNode_.at(node) += edge.*side;
    }
    total_ += 2 * edge.*side;
  }
  if (!scans) return std::sort(nodes_.begin(), nodes_.end());
  for (NodeId node = 0; node < byNode_.size(); ++node) {
    if (byNode_[node] > 0) nodes_.push_back(node);
  }
}

// Iterative proportional fitting. The geometric mean with the last round keeps it from oscillating.
void Degrees::allowFor(std::span<const NodePair> unobserved) {
  constexpr int kRounds = 30;
  if (unobserved.empty()) return;
  const std::vector<double> seen = byNode_;
  for (int round = 0; round < kRounds; ++round) {
    std::vector<double> hidden(byNode_.size());
    for (const auto& [u, v] : unobserved) {
      hidden[u] += byNode_[v];
      hidden[v] += byNode_[u];
    }
    const double total = std::exchange(total_, 0);
    for (const NodeId node : nodes_) {
      const double observedShare = std::max(total - hidden[node], byNode_[node]) / total;
      total_ += byNode_[node] = std::sqrt(byNode_[node]) * std::sqrt(seen[node] / observedShare);
    }
  }
}

std::vector<std::optional<double>> layerModularities(const Network& network, const Evidence& evidence,
                                                     const Clustering& clustering) {
  std::vector<std::optional<double>> modularities;
  if (evidence.rule != EvidenceRule::Modularity) return modularities;
  Degrees degrees(network.nodeCount());
  std::vector<double> shareOfCluster(network.nodeCount());
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (!evidence.layer(index).included) continue;
    const std::vector<Edge> edges = scaledEdges(network.layers[index], evidence.scaleOf(index));
    degrees.count(edges);
    std::optional<double>& modularity = modularities.emplace_back();
    if (degrees.total() == 0 || evidence.layer(index).negative) continue;
    double within = 0;
    for (const Edge& edge : edges)
      within += clustering[edge.u] == clustering[edge.v] ? edge.positive - edge.negative : 0;
    const double observed = degrees.total();
    degrees.allowFor(network.layers[index].unobserved);
    for (const NodeId node : degrees.nodes())
      shareOfCluster[clustering[node]] += degrees[node] / degrees.total();
    double byChance = 0;
    for (const NodeId node : degrees.nodes()) {
      const double share = std::exchange(shareOfCluster[clustering[node]], 0);
      byChance += share * share;
    }
    for (const auto& [u, v] : network.layers[index].unobserved) {
      if (clustering[u] == clustering[v])
        byChance -= 2 * (degrees[u] / degrees.total()) * (degrees[v] / degrees.total());
    }
    modularity = 2 * within / observed - evidence.resolution * byChance * (degrees.total() / observed);
  }
  return modularities;
}

}  // namespace lamina
