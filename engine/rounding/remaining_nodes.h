#pragma once

#include "engine/model/clustering.h"

namespace lamina {

/// The paper's set U of nodes without a cluster yet, and the clusters of all the others.
class RemainingNodes {
 public:
  explicit RemainingNodes(NodeId nodeCount) : pivotOf_(nodeCount, -1) {}

  bool contains(NodeId node) const { return pivotOf_[node] < 0; }
  void assign(NodeId node, NodeId pivot) { pivotOf_[node] = pivot; }
  Clustering clustering() const { return canonical(pivotOf_); }

 private:
  Clustering pivotOf_;
};

}  // namespace lamina
