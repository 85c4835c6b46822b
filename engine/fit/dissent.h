#pragma once

#include "engine/fit/layer_estimates.h"
#include "engine/fit/trials.h"

namespace lamina {

/// The included layers that show the trial's groups far less clearly than the clearest layer does, those with
/// the most edges first.
std::vector<int> dissentingLayers(const ScaledLayers& scaled, const Trial& trial);

/// The same evidence with only one layer, at a weight of 1.
Evidence withOnlyLayer(Evidence evidence, int layer);

/// Of one of the dissenting layers. Without `seeksOwnGroups`, which takes about ten trials, it does not ask
/// for those.
Dissent dissentOf(const ScaledLayers& scaled, const Trial& trial, int layer, bool seeksOwnGroups,
                  std::uint64_t seed, const Job& job);

}  // namespace lamina
