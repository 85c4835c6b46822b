#pragma once

#include "engine/model/job.h"
#include "engine/model/random.h"
#include "engine/search/judges.h"
#include "engine/search/search_space.h"

namespace lamina {

/// Multilevel descents on one thread: nodes move, then ever larger groups, which merges and splits clusters.
class Multilevel {
 public:
  Multilevel(const SearchSpace& space, Random& random, const Job& job)
      : space_(space), random_(random), job_(job) {}

  /// One pass from the nodes up. If `firstGroups` is given, it lies within the clusters, and the pass
  /// starts from those groups instead.
  Clustering pass(Clustering clustering, Judge& judge, const Clustering& firstGroups = {});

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
  double work() const { return work_; }

 private:
  Clustering moveNodes(Clustering clustering, Judge& judge);
  Steering steeringAt(const Solution& solution, std::span<const double> prior, double softness) const;

  const SearchSpace& space_;
  Random& random_;
  const Job& job_;
  LevelGraph levels_[2];  // Each level is made from the one before, so two take turns.
  double work_ = 0;
};

}  // namespace lamina
