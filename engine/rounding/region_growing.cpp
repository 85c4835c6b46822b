#include "engine/rounding/region_growing.h"

#include <algorithm>

#include "engine/model/norm.h"
#include "engine/rounding/remaining_nodes.h"

namespace lamina {
namespace {

// The paper's F: each layer's sum of w x over the pairs labelled +.
std::vector<double> totalVolumes(const PairTable& table, const Metric& x) {
  std::vector<double> volumes(table.layerCount());
  for (const auto& edge : table.edges()) {
    const double length = x.distance(edge.u, edge.v);
    for (const auto& [layer, net] : table.entries(edge.pair)) volumes[layer] += std::max(net, 0.0) * length;
  }
  return volumes;
}

// A ball that takes in nodes by distance, and keeps each layer's cut and volume.
class GrowingBall {
 public:
  GrowingBall(const PairTable& table, const Metric& x, const RemainingNodes& remaining)
      : table_(table),
        x_(x),
        remaining_(remaining),
        totalVolumes_(totalVolumes(table, x)),
        depth_(table.nodeCount(), -1) {}

  void add(NodeId node, double distance) {
    depth_[node] = distance;
    added_.push_back(node);
    for (const PairTable::Link& link : table_.links(node)) {
      if (!remaining_.contains(link.node)) continue;
      const bool inside = depth_[link.node] >= 0;
      const double length = inside ? x_.distance(node, link.node) : 0;
      for (const auto& [layer, weight] : table_.entries(table_.edges()[link.edge].pair)) {
        if (weight <= 0) continue;
        LayerSums& sums = layers_[layer];
        sums.cutPairs += inside ? -1 : 1;
        sums.cut += inside ? -weight : weight;
        sums.volumeAtZero += weight * (inside ? length + depth_[link.node] : -distance);
      }
    }
  }

  // The largest cut / volume at radius r, over the layers with F ≠ 0.
  double worstRatio(double r) const {
    double worst = 0;
    for (int layer = 0; layer < table_.layerCount(); ++layer) {
      const LayerSums& sums = layers_[layer];
      if (totalVolumes_[layer] == 0 || sums.cutPairs == 0) continue;
      const auto grown = static_cast<double>(std::max(sums.volumeAtZero + sums.cut * r, 0.0L));
      worst = std::max(worst,
                       static_cast<double>(sums.cut) / (totalVolumes_[layer] / table_.nodeCount() + grown));
    }
    return worst;
  }

  void clear() {
    for (const NodeId node : added_) depth_[node] = -1;
    added_.clear();
    layers_.assign(table_.layerCount(), {});
  }

 private:
  // Weights enter and leave these sums, so they carry spare digits.
  struct LayerSums {
    int cutPairs = 0;
    long double cut = 0;
    long double volumeAtZero = 0;
  };

  const PairTable& table_;
  const Metric& x_;
  const RemainingNodes& remaining_;
  std::vector<double> totalVolumes_;
  std::vector<double> depth_;
  std::vector<NodeId> added_;
  std::vector<LayerSums> layers_;
};

}  // namespace

GrownRegions growRegions(const PairTable& table, const Metric& x, double c) {
  RemainingNodes remaining(table.nodeCount());
  GrowingBall ball(table, x, remaining);
  double largestRatio = 0;
  for (NodeId pivot = 0; pivot < table.nodeCount(); ++pivot) {
    if (!remaining.contains(pivot)) continue;
    std::vector<Metric::Neighbour> near{{pivot, 0}};
    for (const auto& neighbour : x.near(pivot)) {
      if (remaining.contains(neighbour.node) && neighbour.distance < 1 / c) near.push_back(neighbour);
    }
    std::stable_sort(near.begin(), near.end(),
                     [](const auto& a, const auto& b) { return a.distance < b.distance; });

    // The ball is open, and the ratio falls between two distances: the best radius is one of them, or 1/c.
    ball.clear();
    double bestRatio = kInfinity;
    std::size_t bestSize = near.size();
    for (std::size_t size = 1; size <= near.size(); ++size) {
      ball.add(near[size - 1].node, near[size - 1].distance);
      const double radius = size < near.size() ? near[size].distance : 1 / c;
      if (radius == near[size - 1].distance) continue;
      const double ratio = ball.worstRatio(radius);
      if (ratio < bestRatio) {
        bestRatio = ratio;
        bestSize = size;
      }
    }
    for (std::size_t index = 0; index < bestSize; ++index) remaining.assign(near[index].node, pivot);
    largestRatio = std::max(largestRatio, bestRatio);
  }
  return {remaining.clustering(), largestRatio};
}

}  // namespace lamina
