#pragma once

#include <vector>

#include "engine/model/network.h"

namespace lamina {

/// The multipliers behind a bound, in terms of nodes, as a start for branch and cut.
struct DualSolution {
  struct Pair {
    NodeId u;
    NodeId v;
    /// No clustering that splits the pair is below bound + this, and none that joins it below bound − this.
    double reducedCost;
  };
  /// The first pair is no further apart than the others together. They are positions in `pairs`.
  struct Row {
    std::vector<int> pairs;
    double multiplier;
  };

  double bound = 0;
  std::vector<Pair> pairs;
  std::vector<Row> rows;  ///< Those with a multiplier above 0.
};

}  // namespace lamina
