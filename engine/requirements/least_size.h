#pragma once

#include "engine/requirements/block_partition.h"

namespace lamina {

/// Leaves no small cluster, as far as the pairs allow. Each joins the cluster that suits it best among those
/// that it is tied to. If there is none, its nodes are left alone, and those that must stay together join any
/// group that admits them, or else get a group built around them.
void raiseToLeastSize(BlockPartition& partition);

}  // namespace lamina
