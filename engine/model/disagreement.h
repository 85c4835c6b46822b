#pragma once

#include <span>
#include <vector>

#include "engine/model/instance.h"
#include "engine/model/metric.h"

// The paper's objective, layer by layer. A pair at distance x pays w+ x + w− (1 − x), and a clustering is
// the case of distances 0 and 1. Time follows the listed pairs, the masses and the distances below 1.
namespace lamina {

/// What one layer pays. Of each pair's weights, min(w+, w−) is *shared*, and paid at any distance.
struct Payment {
  double splitAttraction = 0;  ///< Σ max(w+ − w−, 0) x
  double joinedRepulsion = 0;  ///< Σ max(w− − w+, 0) (1 − x)
  double sharedOfListedApart = 0;
  double sharedOfListedTogether = 0;
  double sharedOfUnlistedTogether = 0;

  double avoidable() const { return splitAttraction + joinedRepulsion; }
};

/// The labels must be below the node count.
std::vector<Payment> payments(std::span<const InstanceLayer> layers, const Clustering& clustering);
std::vector<Payment> payments(std::span<const InstanceLayer> layers, const Metric& metric);

/// The weights of all of a layer's unlisted pairs together.
PairWeights unlistedTotal(const InstanceLayer& layer, NodeId nodeCount);

}  // namespace lamina
