#pragma once

#include <vector>

#include "engine/io/read/build/correlations.h"

// Joins each item to those nearest to it. A pair weighs 1, or 2 if each is among the other's nearest.
namespace lamina::reading {

/// Fills each layer from the features of its items, which may be NaN, as --neighbours, --distance and
/// --standardise say.
Draft joinByFeatures(Draft draft, std::vector<Recording> views, Document& document);

/// Takes the weights of the draft for distances, and replaces them.
void joinByDistances(Draft& draft, ReadContext& context);

}  // namespace lamina::reading
