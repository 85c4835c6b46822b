#pragma once

#include "engine/model/job.h"
#include "engine/model/pair_table.h"

namespace lamina {

/// A lower bound at any size. It weighs the layers by `multipliers` and packs conflicted cycles: a
/// repulsive pair with a path of attractive ones, of which every clustering must get one wrong. The
/// clusters of `guide` say where to route the missing pairs. `work` is in links read.
double packingBound(const PairTable& table, double p, std::span<const double> multipliers,
                    const Clustering& guide, double work, const Job& job);

}  // namespace lamina
