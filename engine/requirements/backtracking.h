#pragma once

#include <optional>

#include "engine/requirements/block_partition.h"

namespace lamina {

/// A clustering of the nodes with no small cluster and, if `wanted` is given, that many groups. It tries all
/// ways to place the blocks, beginning with those nearest to `near`, and pays no heed to the objective. It is
/// the last resort where pairs defeat the repairs, and gives up after a few milliseconds, which is enough to
/// try everything on about ten blocks.
std::optional<Clustering> anyClusteringThatFits(const BlockPartition& near, std::optional<int> wanted);

}  // namespace lamina
