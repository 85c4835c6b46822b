#pragma once

#include "engine/model/job.h"
#include "engine/requirements/keeping_moves.h"

namespace lamina {

/// Makes such moves while they lower the p-norm of the layers' disagreements. `disagreements` are those of
/// the partition, by layer of its graph.
void descend(const KeepingMoves& moves, std::vector<double> disagreements, double p, const Job& job);

}  // namespace lamina
