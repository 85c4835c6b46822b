#pragma once

#include "engine/model/metric.h"
#include "engine/model/pair_table.h"

namespace lamina {

struct GrownRegions {
  Clustering clustering;
  double largestRatio = 0;  ///< Of cut to volume, over all balls and layers. Lemma 1 bounds it.
};

/// The loop of the paper's Algorithm 1, on the net weights w+ − w−. The pivot is the smallest node left.
GrownRegions growRegions(const PairTable& table, const Metric& x, double c);

}  // namespace lamina
