#pragma once

#include "engine/model/clustering.h"
#include "engine/model/metric.h"
#include "engine/model/random.h"

namespace lamina {

/// Balls of one random radius around random pivots. It has no guarantee, but gives a search varied starts.
Clustering roundByRandomBalls(const Metric& x, Random& random);

}  // namespace lamina
