#pragma once

#include <functional>
#include <optional>

#include "engine/local_search/strategy.h"

namespace lamina {

/// The local search as a whole: generations of clusterings from a Strategy, on all cores, each crossed with
/// the best so far. Unless time runs out, a seed gives the same on any thread count.
class Evolution {
 public:
  /// Annealing falls back on descent where the pairs' weights do not fit in memory.
  enum class Method { Descent, Annealing };

  /// Finds a first answer, from `start` if that is not empty.
  Evolution(const SearchSpace& space, std::uint64_t seed, const Clustering& start, const Job& job);

  /// Returns the work that the generation took.
  double breedGeneration(Method method, const Job& job);
  /// From now on, some children start from roundings of this relaxation.
  void follow(const Relaxation& relaxation);
  void offer(const Clustering& clustering, const Job& job);
  /// Takes the last easy gains in the objective and the total.
  void polishBest(const Job& job);

  const Solution& best() const { return best_.solution; }
  /// Of the first answer. A generation takes several times as much.
  double workOfPass() const { return workOfPass_; }
  /// After how many generations without a gain more are unlikely to bring one.
  int mostPatience() const { return strategy_ ? strategy_->mostPatience() : 1; }
  /// A guess at the layers' multipliers λ, from how the search has had to weigh them.
  std::vector<double> multipliers() const;

 private:
  Candidate firstAnswer(const Clustering& start, const Job& job) const;
  void keepIfBest(const Candidate& candidate, const Job& job);

  const SearchSpace& space_;
  std::uint64_t seed_;
  Candidate best_;
  double workOfPass_;
  std::unique_ptr<Strategy>
      strategy_;  // Made for the first generation, since a population's tables take time.
  Method method_ = Method::Descent;
  std::optional<Relaxation> guide_;
  std::uint64_t childrenBred_ = 0;
  int generation_ = 0;
};

}  // namespace lamina
