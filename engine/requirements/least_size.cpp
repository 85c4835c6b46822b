#include "engine/requirements/least_size.h"

#include <optional>

#include "engine/requirements/placing.h"

namespace lamina {
namespace {

std::optional<ClusterId> bestHostOf(const BlockPartition& partition, ClusterId small) {
  const std::vector<NodeId>& members = partition.membersOf(small);
  std::optional<BlockPartition::Tie> best;
  for (const BlockPartition::Tie& tie : partition.tiesOf(members)) {
    if (tie.attraction <= 0 || partition.sizeOf(tie.cluster) == 1 || (best && best->gain >= tie.gain))
      continue;
    if (partition.admits(tie.cluster, members)) best = tie;
  }
  return best ? std::optional(best->cluster) : std::nullopt;
}

// The smallest goes first, so that several small clusters can add up to a group.
void joinTiedClusters(BlockPartition& partition) {
  const BlockPartition::BySize& small = partition.smallClusters();
  for (auto next = small.begin(); next != small.end();) {
    const std::pair<NodeId, ClusterId> entry = *next;
    if (const std::optional<ClusterId> host = bestHostOf(partition, entry.second))
      partition.merge(entry.second, *host);
    next = small.upper_bound(entry);
  }
}

// Returns the blocks that are small even on their own.
std::vector<NodeId> dissolveSmallClusters(BlockPartition& partition) {
  std::vector<NodeId> members;
  for (const auto& [size, cluster] : partition.smallClusters())
    members.insert(members.end(), partition.membersOf(cluster).begin(), partition.membersOf(cluster).end());
  for (const NodeId block : members) partition.isolate(block);
  std::erase_if(members, [&](NodeId block) { return partition.blocks().sizeOf(block) == 1; });
  return members;
}

}  // namespace

void raiseToLeastSize(BlockPartition& partition) {
  joinTiedClusters(partition);
  for (const NodeId block : dissolveSmallClusters(partition)) {
    if (partition.isGroup(partition.clusterOf(block)) || placeInGroup(partition, block)) continue;
    GroupFounder(partition).foundAround(block);
  }
}

}  // namespace lamina
