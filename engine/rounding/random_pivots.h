#pragma once

#include "engine/model/random.h"
#include "engine/rounding/remaining_nodes.h"

namespace lamina {

/// While nodes remain, draws a pivot from them and clusters it with those that `recruit` names.
/// It is called as recruit(pivot, join), and join(node) passes over nodes that have a cluster.
template <typename Recruit>
Clustering clusterAroundRandomPivots(NodeId nodeCount, Random& random, const Recruit& recruit) {
  RemainingNodes remaining(nodeCount);
  std::vector<NodeId> order = singletons(nodeCount);
  random.shuffle(order);
  for (const NodeId pivot : order) {
    if (!remaining.contains(pivot)) continue;
    remaining.assign(pivot, pivot);
    recruit(pivot, [&](NodeId node) {
      if (remaining.contains(node)) remaining.assign(node, pivot);
    });
  }
  return remaining.clustering();
}

}  // namespace lamina
