#pragma once

#include "engine/model/instance.h"

namespace lamina {

Instance singleLayer(const Instance& instance, int layer);

/// Whether the layers' unlisted pairs add up to one product of masses, so that summedLayers stays sparse.
bool sumStaysSparse(const Instance& instance);

/// Which pairs of a sum must have their true weights.
enum class SummedPairs {
  All,
  Listed,  ///< Those that some layer lists, which include all that attract. The sum is then always sparse.
};

/// One layer that holds the sum of all, divided by `divisor`. Throws TooLargeError if the sum must list
/// every pair of a large network.
Instance summedLayers(const Instance& instance, double divisor = 1, SummedPairs wanted = SummedPairs::All);

/// The instance on each group of a canonical clustering, without the pairs between groups.
std::vector<Instance> splitInto(const Instance& instance, const Clustering& groups);

}  // namespace lamina
