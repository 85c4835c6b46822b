#pragma once

#include "engine/model/clustering.h"
#include "engine/model/metric.h"

namespace lamina {

/// The loop of the paper's Algorithm 3. The pivot is the smallest node left.
Clustering roundByThreshold(const Metric& x);

}  // namespace lamina
