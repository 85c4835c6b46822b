#pragma once

#include "engine/model/job.h"
#include "engine/requirements/block_partition.h"

namespace lamina {

/// Moves single blocks while that lowers the p-norm of the layers' disagreements. No move joins rivals, adds
/// a small cluster or, if `keepsCount`, changes the number of groups. `disagreements` are those of the
/// partition, by layer of its graph.
void descendWithinRequirements(BlockPartition& partition, std::vector<double> disagreements, double p,
                               bool keepsCount, const Job& job);

}  // namespace lamina
