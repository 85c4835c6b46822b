#pragma once

#include <memory>

#include "engine/model/job.h"
#include "engine/model/random.h"
#include "engine/model/result.h"
#include "engine/search/annealer.h"

namespace lamina {

/// A clustering with how it was found, which its children inherit a little changed.
struct Candidate {
  Solution solution;
  std::vector<double> prior;  ///< Its guess at the layers' multipliers λ.
  Annealer::Schedule schedule;
  double work = 0;
};

/// What all children of one generation may start from.
struct Ancestry {
  const Candidate& best;
  const Relaxation* guide;  ///< To round, or null.
  int generation;           ///< From 0.
};

/// A strategy for making new clusterings from those found so far.
class Breeder {
 public:
  virtual ~Breeder() = default;

  /// How many children a generation has. The job matters only if it has a time limit.
  virtual int broodSize(const Job& job) const = 0;
  /// Several threads call it at once.
  virtual Candidate breed(const Ancestry& ancestry, Random random, const Job& job) const = 0;

  /// A strategy that keeps parents of its own sees every child, and hears when a generation ends or a guide
  /// comes.
  virtual void admit(const Candidate& /*child*/) {}
  virtual void endGeneration() {}
  virtual void makeRoom() {}
};

/// Anneals and recombines a small population. It needs CostMatrices::affordable(space).
std::unique_ptr<Breeder> makePopulation(const SearchSpace& space, const Solution& localOptimum);
/// Shakes the one best clustering and descends again, in memory that follows the edges.
std::unique_ptr<Breeder> makeIteratedDescent(const SearchSpace& space);

// What the two have in common.

/// The softness of the maximum at which a descent from nothing begins.
inline constexpr double kSoftestStart = 0.1;
/// Past this many links, each child's levels take so much memory that only two are bred at once.
inline constexpr std::size_t kManyLinks = 2'000'000;

Annealer::Schedule randomSchedule(Random& random);
/// Mostly the parent's with each figure nudged, and now and then a random one.
Annealer::Schedule childSchedule(const Annealer::Schedule& parent, bool fresh, Random& random);
/// If there is a guide, mostly starts `child` from a rounding of it, and says so.
bool startFromGuide(const SearchSpace& space, const Ancestry& ancestry, Random& random, Candidate& child);
/// A timed run is not repeatable anyway, so it may as well fill every core.
int broodThatFillsCores(int usual, const Job& job);

}  // namespace lamina
