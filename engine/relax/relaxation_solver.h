#pragma once

#include <functional>

#include "engine/relax/bracket.h"
#include "engine/relax/dual_solution.h"

namespace lamina {

struct RelaxationRequest {
  double p = kInfinity;
  double tolerance = 1e-4;
  RelaxationMethod method = RelaxationMethod::Auto;
  double budget = kInfinity;  ///< in steps.
  /// Gives a good clustering to start from. Called at most once; without it the start is all apart.
  std::function<Clustering()> hint;
  /// Asked after each round of the first-order solver, with the work so far. Without it, all rounds pay.
  std::function<bool(const Bracket& bracket, double work)> pays;
  bool wantsDual = false;
};

struct SolvedRelaxation {
  Relaxation relaxation;
  double gap = 0;     ///< Above the tolerance if the job stopped or a solver reached its limits.
  DualSolution dual;  ///< If it was wanted and the first-order solver ran.
};

/// Solves the paper's (LP) and (CV). Throws TooLargeError before allocating. The answer is valid whenever the
/// job stops and however a solver fails.
SolvedRelaxation solveRelaxation(const PairTable& table, const RelaxationRequest& request, const Job& job);

}  // namespace lamina
