#pragma once

#include "engine/model/job.h"
#include "engine/model/pair_table.h"

namespace lamina {

/// A lower bound at any size. It weighs the layers by `multipliers` and packs conflicted cycles: a
/// repulsive pair with a path of attractive ones, of which every clustering must get one wrong.
/// Listed and missing pairs may each take `budget`, in steps.
double packingBound(const PairTable& table, double p, std::span<const double> multipliers, double budget,
                    const Job& job);

}  // namespace lamina
