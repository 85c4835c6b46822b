#pragma once

#include "engine/model/instance.h"
#include "engine/model/metric.h"
#include "engine/model/random.h"

namespace lamina {

/// A rule for rounding one layer's relaxation around random pivots.
struct PivotRule {
  double ratio;  ///< α: the expected disagreement is at most this many times the relaxation's value.
  /// The chance that a node at distance x, with these weights, stays apart from the pivot.
  double (*chanceApart)(double x, PairWeights weights);
};

/// The rule with the best ratio under the probability constraint and these further properties.
PivotRule strongestPivotRule(bool unweighted, bool triangleInequality);

Clustering roundByPivots(const InstanceLayer& layer, const Metric& x, const PivotRule& rule, Random& random);

}  // namespace lamina
