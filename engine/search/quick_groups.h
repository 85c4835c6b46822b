#pragma once

#include "engine/model/instance.h"
#include "engine/model/job.h"

namespace lamina {

/// A few multilevel passes over the summed layers, on one thread, from `start` or else from all apart.
/// Canonical. It takes no notice of constraints.
Clustering quickGroups(const Instance& instance, const Clustering& start, int passes, std::uint64_t seed,
                       const Job& job);

}  // namespace lamina
