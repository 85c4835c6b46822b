#include "engine/requirements/keeping_descent.h"

#include <algorithm>
#include <utility>

#include "engine/local_search/acceptance.h"
#include "engine/model/check.h"
#include "engine/model/schedule.h"

namespace lamina {
namespace {

// What a sweep costs for each link, for budgets.
constexpr double kStepsOfSweptLink = 20;

class KeepingDescent {
 public:
  KeepingDescent(const KeepingMoves& moves, std::vector<double> disagreements, double p)
      : moves_(moves),
        partition_(moves.partition()),
        graph_(moves.graph()),
        rule_(std::move(disagreements), p, StrictAcceptance::Aim::Objective),
        attractions_(graph_.nodeCount()),
        change_(graph_.layerCount) {
    LAMINA_CHECK(rule_.disagreements().size() == graph_.layerCount);
  }

  // Says whether it moved the block.
  bool visit(NodeId block) {
    std::vector<std::pair<double, ClusterId>> moves = gainfulMovesOf(block);
    std::ranges::sort(moves, std::greater<>());
    moves.resize(std::min<std::size_t>(moves.size(), rule_.tries()));
    return std::ranges::any_of(moves, [&](const auto& move) { return tryMove(block, move.second); });
  }

 private:
  // What the block's masses and the others' in the cluster repel, under the rule's weights of the layers.
  double chargeIn(NodeId block, ClusterId cluster) const {
    const bool isHome = cluster == partition_.clusterOf(block);
    double sum = 0;
    for (const auto& [set, mass] : graph_.masses.of(block)) {
      const double others = partition_.massOf(cluster, set) - (isHome ? mass : 0);
      for (const MissingPairs::Charge& charge : moves_.chargesOf(set))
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
    if (atHome < 0 && partition_.membersOf(home).size() > 1 && moves_.allows(block, KeepingMoves::kAlone))
      moves.emplace_back(-atHome, KeepingMoves::kAlone);
    for (const ClusterId cluster : linked) {
      const double attraction = std::exchange(attractions_[cluster], 0);
      if (cluster == home || attraction <= atHome || !moves_.allows(block, cluster)) continue;
      const double gain = attraction - chargeIn(block, cluster) - atHome;
      if (gain > 0) moves.emplace_back(gain, cluster);
    }
    return moves;
  }

  bool tryMove(NodeId block, ClusterId target) {
    std::ranges::fill(change_, 0);
    moves_.addChange(block, target, change_);
    if (!rule_.tryChange(change_, 0)) return false;
    moves_.make(block, target);
    return true;
  }

  const KeepingMoves& moves_;
  const BlockPartition& partition_;
  const LevelGraph& graph_;
  StrictAcceptance rule_;
  std::vector<double> attractions_;  // By cluster, and all 0 between visits.
  std::vector<double> change_;       // By layer.
};

}  // namespace

void descend(const KeepingMoves& moves, std::vector<double> disagreements, double p, const Job& job) {
  const LevelGraph& graph = moves.graph();
  const int sweeps = schedule::kKeepingSweeps.rounds(
      kStepsOfSweptLink * static_cast<double>(1 + graph.allLinks.size() + graph.masses.entries.size()));
  KeepingDescent descent(moves, std::move(disagreements), p);
  bool anyMoved = true;
  for (int sweep = 0; sweep < sweeps && std::exchange(anyMoved, false); ++sweep) {
    for (NodeId block = 0; block < graph.nodeCount() && !job.shouldStop(); ++block)
      anyMoved |= descent.visit(block);
  }
}

}  // namespace lamina
