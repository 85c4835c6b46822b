#include "engine/local_search/annealer.h"

#include <algorithm>
#include <cmath>

#include "engine/local_search/annealing_state.h"

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfEvaluatedMove = 40;
constexpr double kStepsOfEvaluatedLayer = 6;
constexpr double kStepsOfProposal = 15;
constexpr double kStepsOfProposedLayer = 0.5;

constexpr int kDrawCount = 4096;
constexpr double kMultiplierRate = 0.02;
constexpr double kLastSoftness = 0.1;  // As a share of the first.
// Early on, the walk has not yet left the start, which must not count as its find.
constexpr double kShareOfRunUnrecorded = 0.3;
constexpr int kMovesSampledOfNode = 16;
// In units of the typical weight, a float's rounding.
constexpr double kNegligibleLoss = 1e-6;

double medianOr(std::vector<double>& values, double fallback) {
  if (values.empty()) return fallback;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

std::vector<double> inUnitsOf(double unit, std::vector<double> values) {
  for (double& value : values) value /= unit;
  return values;
}

// One run's moving parts. Everything is in units of the typical weight.
class Walk {
 public:
  Walk(const SearchSpace& space, const CostMatrices& costs, const Solution& start, double softness,
       std::span<const double> multipliers)
      : state(space, costs, start.clustering),
        smoothed(space.p(), inUnitsOf(space.typicalWeight(), start.disagreements), softness, multipliers),
        change(costs.pairStride()),
        exactChange_(space.layerCount()),
        p_(space.p()),
        singleLayerCost_(smoothed.disagreements().front()) {}

  // What the priced move adds to the smoothed objective, at least.
  double leastLoss() const {
    if (exactChange_.size() == 1) return change[0];
    const double* gradient = smoothed.gradient().data();
    double loss = 0;
#pragma omp simd reduction(+ : loss)
    for (std::size_t layer = 0; layer < exactChange_.size(); ++layer) loss += gradient[layer] * change[layer];
    return loss;
  }

  bool accepts(double allowance) {
    if (leastLoss() >= allowance) return false;
    singleLayerCost_ += change[0];
    if (exactChange_.size() == 1) return true;
    std::copy_n(change.begin(), exactChange_.size(), exactChange_.begin());
    ++fullEvaluations;
    return smoothed.tryChange(exactChange_, allowance);
  }

  double objective() const {
    return exactChange_.size() == 1 ? singleLayerCost_ : norm(smoothed.disagreements(), p_);
  }

  AnnealingState state;
  SmoothedObjective smoothed;
  std::vector<float> change;
  double fullEvaluations = 0;

 private:
  std::vector<double> exactChange_;
  double p_;
  double singleLayerCost_;
};

}  // namespace

Annealer::Annealer(const SearchSpace& space, const Solution& localOptimum) : space_(space), costs_(space) {
  for (int draw = 0; draw < kDrawCount; ++draw) {
    exponentialDraws_.push_back(static_cast<float>(-std::log((draw + 0.5) / kDrawCount)));
  }
  Walk walk(space, costs_, localOptimum, 1e30, {});
  Random random(1);
  // A sweep reads a run of them from a random start, so they repeat for as long as one can be.
  random.shuffle(exponentialDraws_);
  for (std::size_t draw = 0; draw < walk.state.movable().size() + kernels::kTile; ++draw)
    exponentialDraws_.push_back(exponentialDraws_[draw]);
  std::vector<double> losses;
  std::vector<double> changes;
  for (const NodeId node : walk.state.movable()) {
    double least = kInfinity;
    double largestChange = 0;
    for (int draw = 0; draw < kMovesSampledOfNode; ++draw) {
      const int target = walk.state.propose(node, random);
      if (target == AnnealingState::kNowhere) continue;
      walk.state.price(node, target, walk.change.data());
      const double loss = std::abs(walk.leastLoss());
      if (loss < kNegligibleLoss || loss >= least) continue;
      least = loss;
      const auto [lowest, highest] = std::minmax_element(walk.change.begin(), walk.change.end());
      largestChange = std::max(-*lowest, *highest);
    }
    if (std::isinf(least)) continue;
    losses.push_back(least);
    changes.push_back(largestChange);
  }
  typicalLoss_ = medianOr(losses, 1);
  typicalChange_ = medianOr(changes, 1);
}

Solution Annealer::run(const Solution& start, const Schedule& schedule, std::vector<double>& multipliers,
                       Random& random, const Job& job, double& spent) const {
  const double firstSoftness = schedule.softness * typicalChange_;
  Walk walk(space_, costs_, start, firstSoftness, multipliers);
  const std::vector<NodeId>& movable = walk.state.movable();
  double proposals = 0;
  Clustering best;
  double bestObjective = kInfinity;
  for (int sweep = 0; sweep < schedule.sweeps && !job.shouldStop(); ++sweep) {
    const double progress = sweep / static_cast<double>(schedule.sweeps);
    const double temperature = schedule.heat * typicalLoss_ * std::pow(schedule.cooling, progress);
    if (std::isinf(space_.p())) {
      walk.smoothed.adaptMultipliers(kMultiplierRate);
      walk.smoothed.soften(firstSoftness * std::pow(kLastSoftness, progress));
    }
    const bool keepsBest = progress > kShareOfRunUnrecorded;
    const float* draws = &exponentialDraws_[random.below(kDrawCount)];
    for (std::size_t at = 0;
         (at = walk.state.firstHopeful(at, draws, static_cast<float>(temperature))) < movable.size(); ++at) {
      ++proposals;
      const NodeId node = movable[at];
      const int target = walk.state.propose(node, random);
      if (target == AnnealingState::kNowhere) continue;
      walk.state.price(node, target, walk.change.data());
      if (!walk.accepts(temperature * draws[at])) continue;
      walk.state.move(node, target);
      if (keepsBest && walk.objective() < bestObjective - kNegligibleLoss) {
        bestObjective = walk.objective();
        best = walk.state.clustering();
      }
    }
  }
  spent += proposals * (kStepsOfProposal + kStepsOfProposedLayer * space_.layerCount()) + walk.state.work() +
           walk.fullEvaluations * (kStepsOfEvaluatedMove + kStepsOfEvaluatedLayer * space_.layerCount());
  multipliers = walk.smoothed.multipliers();
  return space_.solution(best.empty() ? walk.state.clustering() : best);
}

}  // namespace lamina
