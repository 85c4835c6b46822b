#pragma once

#include "engine/questions/ladder.h"

namespace lamina {

/// When `wanted` groups are asked for, smaller ones than this are *crumbs*, and do not count.
NodeId leastSizeOfGroup(NodeId nodeCount, int wanted, int minSize);

/// How many clusters have at least so many nodes.
int countGroups(const Clustering& clustering, NodeId leastSize);

/// Quick groups at a resolution that gives `wanted` of at least `leastSize` nodes. If none that it tries
/// does, it takes the nearest count above, or else below.
std::pair<double, Clustering> seekGroupCount(Ladder& ladder, double start, int wanted, NodeId leastSize,
                                             const Job& job);

}  // namespace lamina
