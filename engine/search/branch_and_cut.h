#pragma once

#include "engine/model/job.h"
#include "engine/model/objective_grid.h"
#include "engine/search/search_space.h"

namespace lamina {

struct Proof {
  Clustering clustering;
  double bound = 0;     ///< Valid however the search ended.
  bool closed = false;  ///< The clustering is optimal.
  double work = 0;
};

/// Searches for a better clustering than `incumbent`, or the proof that there is none. `workLimit` is
/// roughly in nanoseconds, but counted and not timed.
Proof branchAndCut(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, double workLimit,
                   const Job& job);

}  // namespace lamina
