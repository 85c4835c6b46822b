#pragma once

#include "engine/algorithms/run_context.h"

namespace lamina {

/// Runs an algorithm that knows nothing of constraints so that its answer meets those of the instance, and
/// its bound and proof are about the clusterings that do.
Answer runConstrained(const RunContext& run, Answer (*algorithm)(const RunContext&));

}  // namespace lamina
