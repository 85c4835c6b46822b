#include "engine/requirements/keeping_annealing.h"

#include <algorithm>
#include <cmath>

#include "engine/model/schedule.h"

namespace lamina {
namespace {

// What a sweep costs for each link and each block, for budgets.
constexpr double kStepsOfAnnealedLink = 4;
constexpr double kStepsOfAnnealedBlock = 200;
// Cooled any faster, the clustering would freeze worse than it began.
constexpr int kFewestUsefulSweeps = 100;
// The temperature falls geometrically between these shares of what the mean proposal would cost. At the
// first, about one in fifty of those is taken, which loosens the borders but melts no group.
constexpr double kFirstHeat = 0.25;
constexpr double kLastHeat = 0.01;
constexpr double kChanceOfGoingAlone = 0.05;

int affordableSweeps(const LevelGraph& graph) {
  const auto entries = static_cast<double>(graph.allLinks.size() + graph.masses.entries.size());
  return schedule::kKeepingAnnealing.rounds(kStepsOfAnnealedLink * entries +
                                            kStepsOfAnnealedBlock * (1 + graph.nodeCount()));
}

class KeepingAnnealer {
 public:
  KeepingAnnealer(const KeepingMoves& moves, std::vector<double> disagreements, double p, Random random)
      : moves_(moves),
        partition_(moves.partition()),
        disagreements_(std::move(disagreements)),
        p_(p),
        objective_(norm(disagreements_, p)),
        random_(random) {}

  // Of one proposal for each block, without making any.
  double meanCostOfProposal() {
    double sum = 0;
    int count = 0;
    for (NodeId block = 0; block < moves_.graph().nodeCount(); ++block) {
      const ClusterId target = drawTarget(block);
      if (target == partition_.clusterOf(block)) continue;
      moves_.addChange(block, target, trial_ = disagreements_);
      sum += std::abs(objectiveOfTrial() - objective_);
      ++count;
    }
    return count > 0 ? sum / count : 0;
  }

  void sweep(double temperature) {
    for (NodeId block = 0; block < moves_.graph().nodeCount(); ++block) {
      const ClusterId target = drawTarget(block);
      if (target == partition_.clusterOf(block)) continue;
      moves_.addChange(block, target, trial_ = disagreements_);
      if (!moves_.allows(block, target)) {
        if (target != KeepingMoves::kAlone) trySwap(block, target, temperature);
      } else if (takesTrial(temperature)) {
        moves_.make(block, target);
      }
    }
  }

 private:
  // The cluster of a neighbour, other than the block's own if there is one near in its list.
  ClusterId drawTarget(NodeId block) {
    const std::span<const LevelGraph::Link> links = moves_.graph().links(block);
    const ClusterId home = partition_.clusterOf(block);
    if (links.empty() || random_.chance(kChanceOfGoingAlone))
      return partition_.membersOf(home).size() > 1 ? KeepingMoves::kAlone : home;
    const std::size_t first = random_.below(links.size());
    for (std::size_t step = 0; step < links.size(); ++step) {
      const ClusterId cluster = partition_.clusterOf(links[(first + step) % links.size()].node);
      if (cluster != home) return cluster;
    }
    return home;
  }

  // The trial has the block's move already. A partner of the same size goes the other way.
  void trySwap(NodeId block, ClusterId target, double temperature) {
    const ClusterId home = partition_.clusterOf(block);
    const std::vector<NodeId>& members = partition_.membersOf(target);
    const NodeId partner = members[random_.below(members.size())];
    if (partition_.blocks().sizeOf(partner) != partition_.blocks().sizeOf(block) ||
        !partition_.admits(target, {&block, 1}) || !partition_.admits(home, {&partner, 1}))
      return;
    partition_.keepIf([&] {
      partition_.move(block, target);
      moves_.addChange(partner, home, trial_);
      if (!takesTrial(temperature)) return false;
      partition_.move(partner, home);
      return true;
    });
  }

  double objectiveOfTrial() {
    for (double& layer : trial_) layer = std::max(layer, 0.0);  // Rounding may take a layer just below 0.
    return norm(trial_, p_);
  }

  // By the rule of Metropolis.
  bool takesTrial(double temperature) {
    const double objective = objectiveOfTrial();
    if (objective > objective_ && !random_.chance(std::exp((objective_ - objective) / temperature)))
      return false;
    disagreements_.swap(trial_);
    objective_ = objective;
    return true;
  }

  const KeepingMoves& moves_;
  BlockPartition& partition_;
  std::vector<double> disagreements_;
  std::vector<double> trial_;
  double p_;
  double objective_;
  Random random_;
};

}  // namespace

bool affordsAnnealing(const LevelGraph& graph) {
  return affordableSweeps(graph) >= kFewestUsefulSweeps;
}

void anneal(const KeepingMoves& moves, std::vector<double> disagreements, double p, Random random,
            const Job& job) {
  KeepingAnnealer annealer(moves, std::move(disagreements), p, random);
  const double first = kFirstHeat * annealer.meanCostOfProposal();
  const int sweeps = first > 0 ? affordableSweeps(moves.graph()) : 0;
  for (int sweep = 0; sweep < sweeps && !job.shouldStop(); ++sweep)
    annealer.sweep(first * std::pow(kLastHeat / kFirstHeat, sweep / static_cast<double>(sweeps)));
}

}  // namespace lamina
