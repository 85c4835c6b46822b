#pragma once

#include "engine/requirements/block_partition.h"

namespace lamina {

/// The moves of single blocks that keep the requirements met, and what they change on each layer.
class KeepingMoves {
 public:
  /// As a target, it stands for a cluster of the block's own.
  static constexpr ClusterId kAlone = -1;

  /// The partition must outlive it.
  KeepingMoves(BlockPartition& partition, bool keepsCount);

  BlockPartition& partition() const { return partition_; }
  const LevelGraph& graph() const { return partition_.blocks().graph(); }
  std::span<const MissingPairs::Charge> chargesOf(int set) const { return chargesOfSet_[set]; }

  /// Whether the move joins no rivals, adds no small cluster and keeps any required number of groups.
  bool allows(NodeId block, ClusterId target) const;
  /// Adds what the move would do to the disagreement of each layer of the graph.
  void addChange(NodeId block, ClusterId target, std::vector<double>& change) const;
  void make(NodeId block, ClusterId target) const;

 private:
  BlockPartition& partition_;
  bool keepsCount_;
  std::vector<std::vector<MissingPairs::Charge>> chargesOfSet_;
};

}  // namespace lamina
