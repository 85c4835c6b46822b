#pragma once

#include "engine/run.h"

namespace lamina {

/// A run at a resolution that gives `wanted` groups, or else the nearest count, with a notice of which it
/// was. `solveAt` makes a full run. All of it keeps to the time limit, and counts in the run's
/// seconds. Throws InputError if the rule has no resolution.
Run seekGroupCount(const Network& network, const Evidence& evidence, const Options& options, int wanted,
                   Control& control, const std::function<Run(const Evidence&, const Options&)>& solveAt);

}  // namespace lamina
