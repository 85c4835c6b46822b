#include "engine/requirements/keeping_moves.h"

#include <algorithm>
#include <utility>

#include "engine/local_search/acceptance.h"
#include "engine/model/check.h"
#include "engine/model/schedule.h"

namespace lamina {
namespace {

// What a sweep costs for each link, for budgets.
constexpr double kStepsOfSweptLink = 20;
// Stands for the move that leaves a node alone.
constexpr ClusterId kAlone = -1;

class KeepingMover {
 public:
  KeepingMover(BlockPartition& partition, std::vector<double> disagreements, double p, bool keepsCount)
      : partition_(partition),
        graph_(partition.blocks().graph()),
        keepsCount_(keepsCount),
        rule_(std::move(disagreements), p, StrictAcceptance::Aim::Objective),
        chargesOfSet_(graph_.masses.setCount),
        attractions_(graph_.nodeCount()),
        change_(graph_.layerCount) {
    LAMINA_CHECK(rule_.disagreements().size() == graph_.layerCount);
    for (const MissingPairs::Charge& charge : graph_.charges) chargesOfSet_[charge.set].push_back(charge);
  }

  // Says whether it moved the block.
  bool visit(NodeId block) {
    std::vector<std::pair<double, ClusterId>> moves = gainfulMovesOf(block);
    std::ranges::sort(moves, std::greater<>());
    moves.resize(std::min<std::size_t>(moves.size(), rule_.tries()));
    return std::ranges::any_of(moves, [&](const auto& move) { return tryMove(block, move.second); });
  }

 private:
  bool isAllowed(NodeId block, ClusterId target) const {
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

  // What the block's masses and the others' in the cluster repel, under the rule's weights of the layers.
  double chargeIn(NodeId block, ClusterId cluster) const {
    const bool isHome = cluster == partition_.clusterOf(block);
    double sum = 0;
    for (const auto& [set, mass] : graph_.masses.of(block)) {
      const double others = partition_.massOf(cluster, set) - (isHome ? mass : 0);
      for (const MissingPairs::Charge& charge : chargesOfSet_[set])
        sum += rule_.weights()[charge.layer] * charge.repulsion * mass * others;
    }
    return sum;
  }

  // The weights are the norm's gradient, so by convexity a move that gains nothing under them gains nothing.
  std::vector<std::pair<double, ClusterId>> gainfulMovesOf(NodeId block) {
    const ClusterId home = partition_.clusterOf(block);
    std::vector<ClusterId> linked;
    for (const LevelGraph::Link& link : graph_.links(block)) {
      const ClusterId cluster = partition_.clusterOf(link.node);
      if (attractions_[cluster] == 0) linked.push_back(cluster);
      attractions_[cluster] += rule_.weights()[link.layer] * link.weight;
    }
    const double atHome = attractions_[home] - chargeIn(block, home);
    std::vector<std::pair<double, ClusterId>> moves;
    if (atHome < 0 && partition_.membersOf(home).size() > 1 && isAllowed(block, kAlone))
      moves.emplace_back(-atHome, kAlone);
    for (const ClusterId cluster : linked) {
      const double attraction = std::exchange(attractions_[cluster], 0);
      if (cluster == home || attraction <= atHome || !isAllowed(block, cluster)) continue;
      const double gain = attraction - chargeIn(block, cluster) - atHome;
      if (gain > 0) moves.emplace_back(gain, cluster);
    }
    return moves;
  }

  bool tryMove(NodeId block, ClusterId target) {
    const ClusterId home = partition_.clusterOf(block);
    std::ranges::fill(change_, 0);
    for (const LevelGraph::Link& link : graph_.links(block)) {
      if (partition_.clusterOf(link.node) == home) change_[link.layer] += link.weight;
      if (partition_.clusterOf(link.node) == target) change_[link.layer] -= link.weight;
    }
    for (const auto& [set, mass] : graph_.masses.of(block)) {
      const double massLeft = partition_.massOf(home, set) - mass;
      const double massJoined = target == kAlone ? 0 : partition_.massOf(target, set);
      for (const MissingPairs::Charge& charge : chargesOfSet_[set])
        change_[charge.layer] += charge.repulsion * mass * (massJoined - massLeft);
    }
    if (!rule_.tryChange(change_, 0)) return false;
    if (target == kAlone) {
      partition_.isolate(block);
    } else {
      partition_.move(block, target);
    }
    return true;
  }

  BlockPartition& partition_;
  const LevelGraph& graph_;
  bool keepsCount_;
  StrictAcceptance rule_;
  std::vector<std::vector<MissingPairs::Charge>> chargesOfSet_;
  std::vector<double> attractions_;  // By cluster, and all 0 between visits.
  std::vector<double> change_;       // By layer.
};

}  // namespace

void descendWithinRequirements(BlockPartition& partition, std::vector<double> disagreements, double p,
                               bool keepsCount, const Job& job) {
  const LevelGraph& graph = partition.blocks().graph();
  const int sweeps = schedule::kKeepingSweeps.rounds(
      kStepsOfSweptLink * static_cast<double>(1 + graph.allLinks.size() + graph.masses.entries.size()));
  KeepingMover mover(partition, std::move(disagreements), p, keepsCount);
  bool anyMoved = true;
  for (int sweep = 0; sweep < sweeps && std::exchange(anyMoved, false); ++sweep) {
    for (NodeId block = 0; block < graph.nodeCount() && !job.shouldStop(); ++block)
      anyMoved |= mover.visit(block);
  }
}

}  // namespace lamina
