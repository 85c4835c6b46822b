#include "engine/requirements/placing.h"

#include <algorithm>
#include <optional>
#include <queue>
#include <unordered_map>

namespace lamina {
namespace {

// A rival that makes way may make its own rivals do so, in a chain of at most this many.
constexpr int kLongestChain = 2;
// Of the groups that hold rivals, only this many of the best are tried.
constexpr std::size_t kMostGroupsCleared = 8;
// A seed fails only if rivals or large blocks are in its way, so few need to be tried.
constexpr std::size_t kMostSeeds = 32;

// All groups but the block's own, the best for it first.
std::vector<ClusterId> groupsByGain(const BlockPartition& partition, NodeId block) {
  std::unordered_map<ClusterId, double> attractions;
  for (const BlockPartition::Tie& tie : partition.tiesOf({&block, 1}))
    attractions[tie.cluster] = tie.attraction;
  std::vector<std::pair<double, ClusterId>> losses;
  for (const auto& [size, group] : partition.groups()) {
    if (group != partition.clusterOf(block))
      losses.emplace_back(partition.chargeBetween({&block, 1}, group) - attractions[group], group);
  }
  std::ranges::sort(losses);
  std::vector<ClusterId> groups;
  groups.reserve(losses.size());
  for (const auto& [loss, group] : losses) groups.push_back(group);
  return groups;
}

bool placeWithinChain(BlockPartition& partition, NodeId block, int chain);

// The block takes the place of its rivals in the group. One of a single node may be left alone.
bool displaceRivals(BlockPartition& partition, NodeId block, ClusterId group, int chain) {
  std::vector<NodeId> displaced;
  for (const NodeId rival : partition.blocks().rivalsOf(block)) {
    if (partition.clusterOf(rival) != group) continue;
    if (partition.membersOf(group).size() == 1) return false;
    partition.isolate(rival);
    displaced.push_back(rival);
  }
  partition.move(block, group);
  if (!partition.isGroup(group)) return false;
  return std::ranges::all_of(displaced, [&](NodeId rival) {
    if (partition.blocks().sizeOf(rival) == 1) return true;
    // A block that is a group on its own must not become one more.
    return placeWithinChain(partition, rival, chain - 1);
  });
}

bool placeWithinChain(BlockPartition& partition, NodeId block, int chain) {
  std::vector<ClusterId> groups = groupsByGain(partition, block);
  for (const ClusterId group : groups) {
    if (!partition.admits(group, {&block, 1})) continue;
    partition.move(block, group);
    return true;
  }
  if (chain == 0) return false;
  groups.resize(std::min(groups.size(), kMostGroupsCleared));
  return std::ranges::any_of(groups, [&](ClusterId group) {
    return partition.keepIf([&] { return displaceRivals(partition, block, group, chain); });
  });
}

}  // namespace

bool placeInGroup(BlockPartition& partition, NodeId block) {
  return placeWithinChain(partition, block, kLongestChain);
}

GroupFounder::GroupFounder(BlockPartition& partition)
    : partition_(partition), loosestFirst_(singletons(partition.blocks().blockCount())) {
  // Blocks of small clusters come first, since they need a group.
  std::vector<std::pair<bool, double>> holds;
  holds.reserve(loosestFirst_.size());
  for (const NodeId block : loosestFirst_) {
    const bool needsGroup = partition.isSmallSize(partition.sizeOf(partition.clusterOf(block)));
    holds.emplace_back(!needsGroup, partition.attachmentOf(block));
  }
  std::ranges::stable_sort(loosestFirst_, {}, [&](NodeId block) { return holds[block]; });
}

void GroupFounder::skipBlocksNotSpared() {
  while (firstSpared_ < loosestFirst_.size() && !partition_.canSpare(loosestFirst_[firstSpared_]))
    ++firstSpared_;
}

bool GroupFounder::found() {
  skipBlocksNotSpared();
  std::size_t seeds = 0;
  for (std::size_t at = firstSpared_; at < loosestFirst_.size() && seeds < kMostSeeds; ++at) {
    if (!partition_.canSpare(loosestFirst_[at])) continue;
    if (foundAround(loosestFirst_[at])) return true;
    ++seeds;
  }
  return false;
}

bool GroupFounder::foundAround(NodeId seed) {
  skipBlocksNotSpared();
  return partition_.canSpare(seed) && partition_.keepIf([&] { return grow(partition_.isolate(seed)); });
}

bool GroupFounder::canJoin(NodeId block, ClusterId cluster) const {
  return partition_.clusterOf(block) != cluster && partition_.canSpare(block) &&
         partition_.admits(cluster, {&block, 1});
}

// By the block that is most tied to the cluster, or where none is, by the loosest.
bool GroupFounder::grow(ClusterId cluster) {
  std::unordered_map<NodeId, double> attractions;
  std::priority_queue<std::pair<double, NodeId>> mostTied;
  std::size_t nextLoose = firstSpared_;
  const auto nextBlock = [&]() -> std::optional<NodeId> {
    for (; !mostTied.empty(); mostTied.pop()) {
      const auto [attraction, block] = mostTied.top();
      if (attraction > 0 && attraction == attractions[block] && canJoin(block, cluster)) return block;
    }
    for (; nextLoose < loosestFirst_.size(); ++nextLoose) {
      if (canJoin(loosestFirst_[nextLoose], cluster)) return loosestFirst_[nextLoose];
    }
    return std::nullopt;
  };
  for (NodeId last = partition_.membersOf(cluster).front(); !partition_.isGroup(cluster);) {
    for (const LevelGraph::Link& link : partition_.blocks().graph().links(last))
      mostTied.emplace(attractions[link.node] += link.weight, link.node);
    const std::optional<NodeId> next = nextBlock();
    if (!next) return false;
    last = *next;
    partition_.move(last, cluster);
  }
  return true;
}

}  // namespace lamina
