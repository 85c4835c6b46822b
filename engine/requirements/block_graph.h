#pragma once

#include "engine/local_search/level_graph.h"
#include "engine/model/instance.h"

namespace lamina {

/// An instance whose nodes are *blocks*: the sets of nodes that pairs keep together. Whatever moves whole
/// blocks keeps those pairs. Two blocks are *rivals* if a pair keeps them apart.
class BlockGraph {
 public:
  /// At p = 1 the layers are summed into one.
  BlockGraph(const Instance& instance, double p);

  const LevelGraph& graph() const { return graph_; }
  NodeId blockCount() const { return graph_.nodeCount(); }
  NodeId nodeCount() const { return static_cast<NodeId>(blockOf_.size()); }
  NodeId blockOf(NodeId node) const { return blockOf_[node]; }
  NodeId sizeOf(NodeId block) const { return sizes_[block]; }
  std::span<const NodeId> rivalsOf(NodeId block) const { return rivals_[block]; }

  /// By mass set, what two nodes of mass 1 repel on all layers together.
  const std::vector<double>& rates() const { return rates_; }

 private:
  LevelGraph graph_;
  Clustering blockOf_;
  std::vector<NodeId> sizes_;
  std::vector<std::vector<NodeId>> rivals_;
  std::vector<double> rates_;
};

}  // namespace lamina
