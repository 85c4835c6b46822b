#pragma once

#include "engine/local_search/summed_graph.h"
#include "engine/model/job.h"

namespace lamina {

/// Up to `passes` of the Leiden method on summed layers, on one thread, from `start` or else from all apart.
/// Canonical.
Clustering quickGroups(const LevelGraph& summed, const Clustering& start, int passes, std::uint64_t seed,
                       const Job& job);

/// The best of `found` and of so many further searches from all apart.
Clustering bestAfterRestarts(const LevelGraph& summed, Clustering found, int restarts, std::uint64_t seed,
                             const Job& job);

}  // namespace lamina
