#pragma once

#include "engine/algorithms/run_context.h"

// The algorithms beyond the paper.
namespace lamina {

Answer runLocalSearch(const RunContext& run);
Answer runAuto(const RunContext& run);
Answer runExact(const RunContext& run);

}  // namespace lamina
