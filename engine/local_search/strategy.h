#pragma once

#include <limits>
#include <memory>

#include "engine/local_search/annealer.h"
#include "engine/model/job.h"
#include "engine/model/random.h"
#include "engine/model/result.h"

namespace lamina {

/// A clustering with how it was found, which its children inherit a little changed.
struct Candidate {
  Solution solution;
  std::vector<double> multipliers;  ///< Its guess at the layers' λ.
  Annealer::Schedule schedule;
  double work = 0;
};

/// What all children of one generation may start from.
struct Parents {
  const Candidate& best;
  const Relaxation* guide;  ///< To round, or null.
  int generation;           ///< From 0.
};

/// A strategy for making new clusterings from those found so far.
class Strategy {
 public:
  virtual ~Strategy() = default;

  /// How many children a generation has. The job matters only if it has a time limit.
  virtual int offspringCount(const Job& job) const = 0;
  /// After how many generations without a gain more are unlikely to bring one.
  virtual int mostPatience() const { return std::numeric_limits<int>::max(); }
  /// Several threads call it at once.
  virtual Candidate breed(const Parents& parents, Random random, const Job& job) const = 0;

  /// A strategy that keeps parents of its own sees every child, and hears when a generation ends or a guide
  /// comes.
  virtual void admit(const Candidate& /*child*/) {}
  virtual void endGeneration() {}
  virtual void makeRoom() {}
};

/// Anneals and recombines a small population. It needs CostMatrices::affordable(space).
std::unique_ptr<Strategy> makePopulation(const SearchSpace& space, const Solution& localOptimum);
/// Shakes the one best clustering and descends again, in memory that follows the edges.
std::unique_ptr<Strategy> makeIteratedDescent(const SearchSpace& space);

// What the two have in common.

/// The softness of the maximum at which a descent from nothing begins.
inline constexpr double kSoftestStart = 0.1;
/// Past this many links, each child's levels take so much memory that only two are bred at once.
inline constexpr std::size_t kManyLinks = 2'000'000;

Annealer::Schedule randomSchedule(Random& random);
/// Mostly the parent's with each figure nudged, and now and then a random one.
Annealer::Schedule childSchedule(const Annealer::Schedule& parent, bool fresh, Random& random);
/// If there is a guide, mostly starts `child` from a rounding of it, and says so.
bool startFromGuide(const SearchSpace& space, const Parents& parents, Random& random, Candidate& child);
/// A timed run is not repeatable anyway, so it may as well fill every core.
int offspringToFillCores(int usual, const Job& job);

}  // namespace lamina
