#include "engine/model/modularity.h"

#include <algorithm>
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
    for (const NodeId node : degrees.nodes())
      shareOfCluster[clustering[node]] += degrees[node] / degrees.total();
    double byChance = 0;
    for (const NodeId node : degrees.nodes()) {
      const double share = std::exchange(shareOfCluster[clustering[node]], 0);
      byChance += share * share;
    }
    modularity = 2 * within / degrees.total() - evidence.resolution * byChance;
  }
  return modularities;
}

}  // namespace lamina
