#pragma once

#include <functional>
#include <memory>

#include "engine/model/job.h"
#include "engine/model/metric.h"
#include "engine/relax/shortest_paths.h"

namespace lamina {

/// Rounds to ticks, and to 0 or 1 from within `snap` of them.
Ticks toTicks(double length, double snap);

/// Sees the shortest paths from one node, on the thread with the given number.
using PathVisitor = std::function<void(const ShortestPaths& paths, int thread)>;

/// The pseudometric min(1, shortest path over the edges), or null if the job stopped first. Components
/// flagged in `dense` are closed as matrices and not shown to the visitor.
std::shared_ptr<const Metric> closure(const PairTable& table, std::span<const Ticks> lengths,
                                      const std::vector<bool>& dense, const Job& job,
                                      const PathVisitor& visit = nullptr);

}  // namespace lamina
