#pragma once

#include <algorithm>

#include "engine/model/clustering.h"

namespace lamina {

/// Union-find over nodes. A set is named by its smallest node.
class DisjointSets {
 public:
  explicit DisjointSets(NodeId count) : parent_(singletons(count)) {}

  NodeId find(NodeId node) {
    while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
    return node;
  }

  void unite(NodeId a, NodeId b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

  /// The sets as a canonical clustering.
  Clustering clustering() {
    for (NodeId node = 0; node < parent_.size(); ++node) parent_[node] = find(node);
    return canonical(parent_);
  }

 private:
  std::vector<NodeId> parent_;
};

}  // namespace lamina
