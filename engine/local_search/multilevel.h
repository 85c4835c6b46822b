#pragma once

#include "engine/local_search/level_passes.h"
#include "engine/local_search/search_space.h"

namespace lamina {

/// Multilevel descents of the objective at any p, on one thread.
class Multilevel {
 public:
  Multilevel(const SearchSpace& space, Random& random, const Job& job)
      : space_(space), job_(job), passes_(space.graph(), random, job) {}

  /// Passes under an ever harder maximum; the best clustering met is returned. `multipliers` is the guess at
  /// λ, which is improved. `softness` is a share of the largest avoidable disagreement.
  Solution descend(Solution start, std::vector<double>& multipliers, double softness, int passes);
  /// The same where the layers are merged into one, which needs no smoothing.
  Solution descendSum(Solution start, int passes) {
    std::vector<double> multipliers;
    return descend(std::move(start), multipliers, 0, passes);
  }
  /// Anneals single nodes for some sweeps, from `temperature` times the typical weight.
  Solution shake(const Solution& start, std::span<const double> multipliers, double temperature, int sweeps);
  /// Moves whole groups on which the two parents agree, starting from the first.
  Solution recombine(const Solution& first, const Solution& second, std::span<const double> multipliers);
  /// Never worsens the score, and leaves no easy gain in the objective or the total.
  Solution polish(Solution start, int mostRounds);

  /// In steps.
  double work() const { return passes_.work(); }

 private:
  SmoothedObjective smoothedAt(const Solution& solution, std::span<const double> multipliers,
                               double softness) const;

  const SearchSpace& space_;
  const Job& job_;
  LevelPasses passes_;
};

}  // namespace lamina
