#pragma once

#include "engine/model/job.h"
#include "engine/requirements/block_partition.h"

namespace lamina {

/// Merges or splits groups until there are `wanted`, as far as the pairs and the least size allow, each time
/// where that loses least on all layers together. Once the job should stop, or the work has outgrown its
/// budget, it takes the first change that serves, so it ends soon and still reaches the number.
void reachNumberOfGroups(BlockPartition& partition, int wanted, const Job& job);

}  // namespace lamina
