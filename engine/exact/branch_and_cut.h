#pragma once

#include <functional>

#include "engine/exact/warm_start.h"
#include "engine/local_search/search_space.h"
#include "engine/model/job.h"
#include "engine/model/objective_grid.h"

namespace lamina {

struct Proof {
  Clustering clustering;
  double bound = 0;     ///< Valid however the search ended.
  bool closed = false;  ///< The clustering is optimal.
  double work = 0;
};

/// Searches for a better clustering than `incumbent`, or the proof that there is none, within `budget` as
/// work.h counts it. The thread count changes nothing. If the simplex fails, what was found until then is
/// returned.
Proof branchAndCut(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent,
                   const WarmStart& warmStart, double budget, const Job& job);

}  // namespace lamina
