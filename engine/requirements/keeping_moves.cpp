#include "engine/requirements/keeping_moves.h"

namespace lamina {

KeepingMoves::KeepingMoves(BlockPartition& partition, bool keepsCount)
    : partition_(partition), keepsCount_(keepsCount), chargesOfSet_(graph().masses.setCount) {
  for (const MissingPairs::Charge& charge : graph().charges) chargesOfSet_[charge.set].push_back(charge);
}

bool KeepingMoves::allows(NodeId block, ClusterId target) const {
  if (target != kAlone && !partition_.admits(target, {&block, 1})) return false;
  const NodeId moved = partition_.blocks().sizeOf(block);
  const NodeId home = partition_.sizeOf(partition_.clusterOf(block));
  const NodeId host = target == kAlone ? 0 : partition_.sizeOf(target);
  const auto changeInCountOf = [&](const auto& holds) {
    return holds(home - moved) + holds(host + moved) - holds(home) - holds(host);
  };
  const auto isSmall = [&](NodeId size) { return partition_.isSmallSize(size); };
  const auto isGroup = [&](NodeId size) { return size >= partition_.leastSize(); };
  return changeInCountOf(isSmall) <= 0 && (!keepsCount_ || changeInCountOf(isGroup) == 0);
}

// The block loses its links at home and gains those into the target, and the other way round for what the
// masses repel.
void KeepingMoves::addChange(NodeId block, ClusterId target, std::vector<double>& change) const {
  const ClusterId home = partition_.clusterOf(block);
  for (const LevelGraph::Link& link : graph().links(block)) {
    if (partition_.clusterOf(link.node) == home) change[link.layer] += link.weight;
    if (partition_.clusterOf(link.node) == target) change[link.layer] -= link.weight;
  }
  for (const auto& [set, mass] : graph().masses.of(block)) {
    const double massLeft = partition_.massOf(home, set) - mass;
    const double massJoined = target == kAlone ? 0 : partition_.massOf(target, set);
    for (const MissingPairs::Charge& charge : chargesOfSet_[set])
      change[charge.layer] += charge.repulsion * mass * (massJoined - massLeft);
  }
}

void KeepingMoves::make(NodeId block, ClusterId target) const {
  if (target == kAlone) {
    partition_.isolate(block);
  } else {
    partition_.move(block, target);
  }
}

}  // namespace lamina
