#pragma once

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// Leaves each layer with every pair once, sorted, without self-loops, and reports what was merged. The
/// result does not depend on the order of the edges. `nodeCount` is above all their ends.
void mergeEdges(Draft& draft, NodeId nodeCount, ReadContext& context);

}  // namespace lamina::reading
