#include "engine/rounding/lp_pivot.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/rounding/random_pivots.h"

namespace lamina {
namespace {

// Ailon, Charikar and Newman, 2008.
double linearChance(double x, PairWeights /*weights*/) {
  return x;
}

// This and the next: Chawla, Makarychev, Schramm and Yaroslavtsev, 2015.
double unweightedChance(double x, PairWeights weights) {
  const double ramp = std::clamp((x - 0.19) / 0.3195, 0.0, 1.0);
  return weights.positive > 0 ? ramp * ramp : x;
}

double metricChance(double x, PairWeights weights) {
  return weights.positive * std::min((4 - 2 * std::numbers::sqrt2) * x * x, 1.0) +
         weights.negative * std::sqrt(x);
}

}  // namespace

PivotRule strongestPivotRule(bool unweighted, bool triangleInequality) {
  if (triangleInequality) return {1.5, metricChance};
  return unweighted ? PivotRule{2.06, unweightedChance} : PivotRule{2.5, linearChance};
}

Clustering roundByPivots(const InstanceLayer& layer, const Metric& x, const PivotRule& rule, Random& random) {
  // Every rule keeps nodes at distance 1 apart, so only near ones need a draw.
  return clusterAroundRandomPivots(x.nodeCount(), random, [&](NodeId pivot, const auto& join) {
    for (const auto& [node, distance] : x.near(pivot)) {
      if (!random.chance(rule.chanceApart(distance, layer.weights(pivot, node)))) join(node);
    }
  });
}

}  // namespace lamina
