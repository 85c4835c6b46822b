#pragma once

#include "engine/model/instance.h"

namespace lamina {

Instance singleLayer(const Instance& instance, int layer);

/// Whether the layers' missing pairs add up to one default, so that summedLayers stays sparse.
bool sumStaysSparse(const Instance& instance);

/// One layer that holds the sum of all, divided by `divisor`. Throws TooLargeError if the sum must list
/// every pair of a large network.
Instance summedLayers(const Instance& instance, double divisor = 1);

/// The instance on each group of a canonical clustering, without the pairs between groups.
std::vector<Instance> splitInto(const Instance& instance, const Clustering& groups);

}  // namespace lamina
