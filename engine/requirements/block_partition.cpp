#include "engine/requirements/block_partition.h"

#include <algorithm>

#include "engine/model/check.h"

namespace lamina {
namespace {

constexpr int kNoSlot = -1;

}  // namespace

BlockPartition::BlockPartition(const BlockGraph& blocks, const Clustering& ofNodes, NodeId leastSize)
    : blocks_(blocks),
      leastSize_(leastSize),
      clusterOf_(blocks.blockCount(), -1),
      members_(blocks.blockCount()),
      placeInCluster_(blocks.blockCount()),
      sizes_(blocks.blockCount()),
      masses_(blocks.graph().masses),
      slotOfCluster_(blocks.blockCount(), kNoSlot),
      slotOfSet_(blocks.graph().masses.setCount, kNoSlot) {
  LAMINA_CHECK(ofNodes.size() == blocks.nodeCount() && leastSize >= 2);
  Clustering labels(blocks.blockCount());
  for (NodeId node = blocks.nodeCount() - 1; node >= 0; --node) labels[blocks.blockOf(node)] = ofNodes[node];
  labels = canonical(labels);
  ClusterId unused = clusterCount(labels);
  for (NodeId block = 0; block < blocks.blockCount(); ++block)
    enter(block, admits(labels[block], {&block, 1}) ? labels[block] : unused++);
  while (unused < blocks.blockCount()) emptied_.push_back(unused++);
}

bool BlockPartition::admits(ClusterId cluster, std::span<const NodeId> joining) const {
  for (const NodeId block : joining) {
    for (const NodeId rival : blocks_.rivalsOf(block)) {
      if (clusterOf_[rival] == cluster) return false;
    }
  }
  return true;
}

bool BlockPartition::canSpare(NodeId block) const {
  const ClusterId home = clusterOf_[block];
  return !isGroup(home) || sizes_[home] - blocks_.sizeOf(block) >= leastSize_;
}

// The blocks' summed masses, each times the rate of its set.
std::vector<SetMass> BlockPartition::chargesOf(std::span<const NodeId> joining) const {
  std::vector<SetMass> charges;
  for (const NodeId block : joining) {
    for (const auto& [set, mass] : blocks_.graph().masses.of(block)) {
      if (slotOfSet_[set] == kNoSlot) {
        slotOfSet_[set] = static_cast<int>(charges.size());
        charges.push_back({set, 0});
      }
      charges[slotOfSet_[set]].mass += blocks_.rates()[set] * mass;
    }
  }
  for (const SetMass& charge : charges) slotOfSet_[charge.set] = kNoSlot;
  return charges;
}

std::vector<BlockPartition::Tie> BlockPartition::tiesOf(std::span<const NodeId> joining) const {
  std::vector<Tie> ties;
  for (const NodeId block : joining) {
    const std::span<const LevelGraph::Link> links = blocks_.graph().links(block);
    reads_ += static_cast<double>(1 + links.size());
    for (const LevelGraph::Link& link : links) {
      const ClusterId cluster = clusterOf_[link.node];
      if (cluster == clusterOf_[block]) continue;
      if (slotOfCluster_[cluster] == kNoSlot) {
        slotOfCluster_[cluster] = static_cast<int>(ties.size());
        ties.push_back({cluster, 0, 0});
      }
      ties[slotOfCluster_[cluster]].attraction += link.weight;
    }
  }
  const std::vector<SetMass> charges = chargesOf(joining);
  reads_ += static_cast<double>(ties.size() * charges.size());
  for (Tie& tie : ties) {
    slotOfCluster_[tie.cluster] = kNoSlot;
    tie.gain = tie.attraction - masses_.weighedBy(tie.cluster, charges);
  }
  return ties;
}

double BlockPartition::chargeBetween(std::span<const NodeId> joining, ClusterId cluster) const {
  return masses_.weighedBy(cluster, chargesOf(joining));
}

double BlockPartition::attachmentOf(NodeId block) const {
  const ClusterId home = clusterOf_[block];
  const std::span<const LevelGraph::Link> links = blocks_.graph().links(block);
  reads_ += static_cast<double>(1 + links.size());
  double attachment = 0;
  for (const LevelGraph::Link& link : links) {
    if (clusterOf_[link.node] == home) attachment += link.weight;
  }
  for (const auto& [set, mass] : blocks_.graph().masses.of(block))
    attachment -= blocks_.rates()[set] * mass * (masses_.at(home, set) - mass);
  return attachment;
}

void BlockPartition::move(NodeId block, ClusterId cluster) {
  LAMINA_CHECK(cluster != clusterOf_[block] && admits(cluster, {&block, 1}));
  if (openAttempts_ > 0) journal_.push_back({block, clusterOf_[block]});
  leave(block);
  enter(block, cluster);
}

void BlockPartition::merge(ClusterId from, ClusterId into) {
  while (!members_[from].empty()) move(members_[from].back(), into);
}

ClusterId BlockPartition::isolate(NodeId block) {
  if (members_[clusterOf_[block]].size() == 1) return clusterOf_[block];
  // There are as many clusters as blocks, and two blocks share one, so another is empty.
  while (!emptied_.empty() && !members_[emptied_.back()].empty()) emptied_.pop_back();
  LAMINA_CHECK(!emptied_.empty());
  move(block, emptied_.back());
  return clusterOf_[block];
}

void BlockPartition::takeBack(std::size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) {
    leave(journal_.back().block);
    enter(journal_.back().block, journal_.back().from);
  }
}

void BlockPartition::enter(NodeId block, ClusterId cluster) {
  clusterOf_[block] = cluster;
  placeInCluster_[block] = members_[cluster].size();
  members_[cluster].push_back(block);
  masses_.add(cluster, blocks_.graph().masses.of(block));
  resize(cluster, sizes_[cluster] + blocks_.sizeOf(block));
}

void BlockPartition::leave(NodeId block) {
  const ClusterId home = clusterOf_[block];
  std::vector<NodeId>& members = members_[home];
  placeInCluster_[members.back()] = placeInCluster_[block];
  members[placeInCluster_[block]] = members.back();
  members.pop_back();
  masses_.remove(home, blocks_.graph().masses.of(block));
  resize(home, sizes_[home] - blocks_.sizeOf(block));
  if (members.empty()) emptied_.push_back(home);
}

void BlockPartition::resize(ClusterId cluster, NodeId size) {
  const auto listOf = [this](NodeId nodes) -> BySize& { return nodes >= leastSize_ ? groups_ : small_; };
  if (sizes_[cluster] > 1) listOf(sizes_[cluster]).erase({sizes_[cluster], cluster});
  sizes_[cluster] = size;
  if (size > 1) listOf(size).insert({size, cluster});
}

Clustering BlockPartition::clustering() const {
  Clustering ofNodes(blocks_.nodeCount());
  for (NodeId node = 0; node < blocks_.nodeCount(); ++node) ofNodes[node] = clusterOf_[blocks_.blockOf(node)];
  return canonical(ofNodes);
}

}  // namespace lamina
