#pragma once

#include "engine/run.h"

namespace lamina {

/// A run at a resolution that gives `wanted` groups, or else the nearest count, with a notice of which it
/// was. `solveAt` makes a full run. Throws InputError if the rule has no resolution.
Run seekGroupCount(const Network& network, const Evidence& evidence, const Options& options, int wanted,
                   Control& control, const std::function<Run(const Evidence&)>& solveAt);

}  // namespace lamina
