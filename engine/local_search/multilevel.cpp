#include "engine/local_search/multilevel.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace lamina {
namespace {

constexpr double kUsualSoftness = 0.01;
constexpr double kMultiplierRateOfPass = 0.5;
constexpr double kHardeningOfPass = 0.3;

Clustering commonRefinement(const Clustering& first, const Clustering& second) {
  std::unordered_map<std::uint64_t, ClusterId> numbers;
  Clustering refinement(first.size());
  for (std::size_t node = 0; node < first.size(); ++node) {
    const std::uint64_t both = (static_cast<std::uint64_t>(first[node]) << 32) | second[node];
    refinement[node] = numbers.try_emplace(both, numbers.size()).first->second;
  }
  return refinement;
}

}  // namespace

SmoothedObjective Multilevel::smoothedAt(const Solution& solution, std::span<const double> multipliers,
                                         double softness) const {
  const double avoidable = solution.score.objective - norm(space_.table().floor(), space_.p());
  const double least = 0.1 * space_.typicalWeight();
  return {space_.p(), solution.disagreements, std::max(softness * avoidable, least), multipliers};
}

Solution Multilevel::descend(Solution start, std::vector<double>& multipliers, double softness, int passes) {
  Solution best = start;
  Solution current = std::move(start);
  for (int done = 0; done < passes && !job_.shouldStop(); ++done) {
    SmoothedObjective smoothed = smoothedAt(current, multipliers, softness);
    SmoothAcceptance rule(smoothed, space_.p());
    Clustering found = passes_.pass(current.clustering, rule);
    Solution next =
        space_.solution(done + 1 < passes ? std::move(found) : passes_.moveNodes(std::move(found), rule));
    smoothed.adaptMultipliers(kMultiplierRateOfPass);
    multipliers = smoothed.multipliers();
    const bool settled = !std::isinf(space_.p()) && !next.score.beats(current.score);
    current = std::move(next);
    if (current.score.beats(best.score)) best = current;
    if (settled) break;
    softness *= kHardeningOfPass;
  }
  return best;
}

Solution Multilevel::shake(const Solution& start, std::span<const double> multipliers, double temperature,
                           int sweeps) {
  SmoothedObjective smoothed = smoothedAt(start, multipliers, kUsualSoftness);
  SmoothAcceptance rule(smoothed, space_.p());
  const double unit = space_.typicalWeight() * norm(rule.weights(), 1) / space_.layerCount();
  return space_.solution(passes_.shake(start.clustering, rule, temperature * unit, sweeps));
}

Solution Multilevel::recombine(const Solution& first, const Solution& second,
                               std::span<const double> multipliers) {
  SmoothedObjective smoothed = smoothedAt(first, multipliers, kUsualSoftness);
  SmoothAcceptance rule(smoothed, space_.p());
  return space_.solution(
      passes_.pass(first.clustering, rule, commonRefinement(first.clustering, second.clustering)));
}

Solution Multilevel::polish(Solution start, int mostRounds) {
  for (int round = 0; round < mostRounds; ++round) {
    const Score before = start.score;
    for (const auto aim : {StrictAcceptance::Aim::Objective, StrictAcceptance::Aim::Total}) {
      if (job_.shouldStop() || (aim == StrictAcceptance::Aim::Total && space_.p() == 1)) continue;
      StrictAcceptance rule(start.disagreements, space_.p(), aim);
      Solution next = space_.solution(passes_.pass(start.clustering, rule));
      if (next.score.beats(start.score)) start = std::move(next);
    }
    if (!start.score.beats(before)) break;
  }
  return start;
}

}  // namespace lamina
