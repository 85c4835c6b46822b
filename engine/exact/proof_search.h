#pragma once

#include "engine/exact/branch_and_cut.h"

namespace lamina {

/// Branch and cut on an instance. At p = 1 the layers are first summed, and each component of the sum is
/// solved on its own, smallest first.
Proof searchForProof(const Instance& instance, const SearchSpace& space, const ObjectiveGrid& grid,
                     const Solution& incumbent, const WarmStart& warmStart, double workLimit, const Job& job);

}  // namespace lamina
