#pragma once

#include "engine/relax/closure.h"
#include "engine/relax/pair_variables.h"

namespace lamina {

/// The inequality x(u, v) ≤ the sum of x over a path of edges from u to v.
struct PathInequality {
  NodeId u;
  NodeId v;
  std::vector<PairTable::EdgeId> path;
};

struct SeparationLimits {
  double violation = 1e-6;  ///< Smaller violations are let pass.
  int pathsPerPair = 1;
  int pairsPerNode = 1 << 20;  ///< Those that matter most are taken.
  int round = 0;               ///< Alternates the end from which a pair is searched.
};

struct Separation {
  std::shared_ptr<const Metric> metric;  ///< The closure of the lengths, or null if the job stopped.
  std::vector<PathInequality> violated;
};

/// Closes the edges' `lengths`, and finds pairs outside the `dense` components whose distance in `x`
/// exceeds the closure's. Pairs that repel on no layer gain nothing by that, and are passed over.
Separation separatePaths(const PairVariables& variables, std::span<const float> x,
                         std::span<const Ticks> lengths, const std::vector<bool>& dense,
                         const SeparationLimits& limits, const Job& job);

}  // namespace lamina
