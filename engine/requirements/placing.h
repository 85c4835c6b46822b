#pragma once

#include "engine/requirements/block_partition.h"

// Finding a place for blocks that cannot stay where they are. Nothing here makes a group too small.
namespace lamina {

/// Moves the block to the other group where it gains most. If each holds a rival, it takes one whose rivals
/// can go elsewhere. Says whether it found a place.
bool placeInGroup(BlockPartition& partition, NodeId block);

/// Makes new groups of the least size from blocks that their clusters can spare.
class GroupFounder {
 public:
  /// The partition must outlive it, and meanwhile be changed by nothing else.
  explicit GroupFounder(BlockPartition& partition);

  /// Both say whether they did, and otherwise change nothing. The first begins with the loosest block.
  bool found();
  bool foundAround(NodeId seed);

 private:
  bool grow(ClusterId cluster);
  bool canJoin(NodeId block, ClusterId cluster) const;
  void skipBlocksNotSpared();

  BlockPartition& partition_;
  std::vector<NodeId> loosestFirst_;
  std::size_t firstSpared_ = 0;  // The clusters of those before it cannot spare them.
};

}  // namespace lamina
