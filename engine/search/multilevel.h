#pragma once

#include "engine/search/level_passes.h"
#include "engine/search/search_space.h"

namespace lamina {

/// Multilevel descents of the objective at any p, on one thread.
class Multilevel {
 public:
  Multilevel(const SearchSpace& space, Random& random, const Job& job)
      : space_(space), job_(job), passes_(space.graph(), random, job) {}

  /// Passes under an ever harder maximum; the best clustering met is returned. `prior` is the guess at λ,
  /// which is improved. `softness` is a share of the largest avoidable disagreement.
  Solution descend(Solution start, std::vector<double>& prior, double softness, int passes);
  /// The same where the layers are merged into one, which needs no steering.
  Solution descendSum(Solution start, int passes) {
    std::vector<double> prior;
    return descend(std::move(start), prior, 0, passes);
  }
  /// Anneals single nodes for some sweeps, from `temperature` times the typical weight.
  Solution shake(const Solution& start, std::span<const double> prior, double temperature, int sweeps);
  /// Moves whole groups on which the two parents agree, starting from the first.
  Solution recombine(const Solution& first, const Solution& second, std::span<const double> prior);
  /// Never worsens the score, and leaves no easy gain in the objective or the total.
  Solution polish(Solution start, int mostRounds);

  /// As work.h counts it.
  double work() const { return passes_.work(); }

 private:
  Steering steeringAt(const Solution& solution, std::span<const double> prior, double softness) const;

  const SearchSpace& space_;
  const Job& job_;
  LevelPasses passes_;
};

}  // namespace lamina
