#pragma once

#include "engine/model/job.h"
#include "engine/model/random.h"
#include "engine/requirements/keeping_moves.h"

namespace lamina {

/// Whether the graph is small enough to anneal within the budget.
bool affordsAnnealing(const LevelGraph& graph);

/// Simulated annealing over such moves, and over swaps of two blocks where a size forbids the move. A descent
/// alone is stuck wherever groups have just the least size. It may end worse than it began. `disagreements`
/// are those of the partition, by layer of its graph.
void anneal(const KeepingMoves& moves, std::vector<double> disagreements, double p, Random random,
            const Job& job);

}  // namespace lamina
