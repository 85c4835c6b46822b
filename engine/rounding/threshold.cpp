#include "engine/rounding/threshold.h"

#include "engine/rounding/remaining_nodes.h"

namespace lamina {

Clustering roundByThreshold(const Metric& x) {
  RemainingNodes remaining(x.nodeCount());
  for (NodeId pivot = 0; pivot < x.nodeCount(); ++pivot) {
    if (!remaining.contains(pivot)) continue;
    remaining.assign(pivot, pivot);
    std::vector<NodeId> closedBall;
    double totalDistance = 0;
    for (const auto& [node, distance] : x.near(pivot)) {
      if (!remaining.contains(node) || distance > 0.5) continue;
      closedBall.push_back(node);
      totalDistance += distance;
    }
    // The mean is below 1/4, written so that an empty ball needs no division.
    if (4 * totalDistance < static_cast<double>(closedBall.size())) {
      for (const NodeId node : closedBall) remaining.assign(node, pivot);
    }
  }
  return remaining.clustering();
}

}  // namespace lamina
