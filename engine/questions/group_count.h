#pragma once

#include "engine/questions/ladder.h"

namespace lamina {

/// Quick groups at a resolution that gives `wanted` of at least `leastSize` nodes. If none that it tries
/// does, it takes the nearest count above, or else below. If the job stops before the first try has ended,
/// the groups are empty and the resolution is `start`.
std::pair<double, Clustering> seekGroupCount(Ladder& ladder, double start, int wanted, NodeId leastSize,
                                             const Job& job);

}  // namespace lamina
