#pragma once

#include "engine/algorithms/run_context.h"

// The algorithms and baselines of the paper, as it gives them: nothing here is polished.
namespace lamina {

Answer runRegionGrowing(const RunContext& run);
Answer runThreshold(const RunContext& run);

Answer runRepresentativeLp(const RunContext& run);
Answer runRepresentativePivot(const RunContext& run);
Answer runRepresentativeExact(const RunContext& run);
Answer runPickBest(const RunContext& run);

Answer runAggregate(const RunContext& run);
Answer runAggregatePrLp(const RunContext& run);
Answer runAggregatePrPivot(const RunContext& run);

}  // namespace lamina
