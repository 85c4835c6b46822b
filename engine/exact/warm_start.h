#pragma once

#include <vector>

#include "engine/model/clustering.h"
#include "engine/relax/dual_solution.h"

namespace lamina {

/// What the first-order solver has already found out, so that the simplex need not.
struct WarmStart {
  struct Pair {
    NodeId u;
    NodeId v;
  };

  /// Every clustering that beats the incumbent agrees with these.
  std::vector<Pair> together;
  std::vector<Pair> apart;
  /// Inequalities that are likely to bind: the first pair is no further apart than the others together.
  std::vector<std::vector<Pair>> rows;

  WarmStart() = default;
  /// No clustering of objective `cutoff` or more is of interest.
  WarmStart(const DualSolution& dual, double cutoff);

  /// One for each group of a canonical clustering, with the nodes numbered as splitInto numbers them.
  std::vector<WarmStart> splitInto(const Clustering& groups) const;
};

}  // namespace lamina
