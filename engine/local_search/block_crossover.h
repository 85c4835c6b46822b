#pragma once

#include "engine/local_search/search_space.h"
#include "engine/model/random.h"

namespace lamina {

/// Two clusterings differ in blocks of nodes that each is a union of clusters in both. Blocks affect each
/// other only through the layers' totals, so each can take either parent's clusters. This searches those
/// choices, and returns a child at least as good as `first`.
Solution crossBlocks(const SearchSpace& space, const Solution& first, const Solution& second,
                     std::span<const double> multipliers, Random& random);

}  // namespace lamina
