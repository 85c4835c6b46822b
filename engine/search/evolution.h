#pragma once

#include <optional>

#include "engine/model/job.h"
#include "engine/model/result.h"
#include "engine/search/annealer.h"

namespace lamina {

/// The local search as a whole: a small population of clusterings, whose children are annealed or shaken,
/// descended and recombined on all cores. Unless time runs out, a seed gives the same on any thread count.
class Evolution {
 public:
  struct Limits {
    double work = kInfinity;  ///< Roughly nanoseconds of one core, but counted and not timed.
    int patience = std::numeric_limits<int>::max();  ///< Generations without a better objective.
    /// Ends the search when it holds for the best objective.
    std::function<bool(double)> goodEnough;
  };

  /// Finds a first answer, from `start` if that is not empty.
  Evolution(const SearchSpace& space, std::uint64_t seed, const Clustering& start, const Job& job);

  void run(const Limits& limits, const Job& job);
  /// From now on, some children start from roundings of this relaxation.
  void follow(const Relaxation& relaxation);
  void offer(const Clustering& clustering, const Job& job);
  /// Takes the last easy gains in the objective and the total.
  void polishBest(const Job& job);

  const Solution& best() const { return best_.solution; }
  /// Of the first answer. A generation takes several times as much.
  double workOfPass() const { return workOfPass_; }
  /// A guess at the layers' multipliers λ, from how the search has had to weigh them.
  std::vector<double> multipliers() const;

 private:
  // A child inherits how its parent was found, a little changed.
  struct Member {
    Solution solution;
    std::vector<double> prior;
    Annealer::Schedule schedule;
    double work = 0;
  };

  Member firstAnswer(const Clustering& start, const Job& job) const;
  int childrenPerGeneration(const Job& job) const;
  Member breed(Random random, const Job& job) const;
  void admit(Member child);
  bool keepIfBest(const Member& member, const Job& job);

  const SearchSpace& space_;
  std::uint64_t seed_;
  Member best_;
  double workOfPass_;
  std::optional<Annealer> annealer_;
  std::optional<Relaxation> guide_;
  std::vector<Member> population_;
  std::uint64_t childrenBred_ = 0;
  int generation_ = 0;
  int generationsSinceAdmission_ = 0;
  int populationsEnded_ = 0;
};

}  // namespace lamina
