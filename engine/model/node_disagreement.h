#pragma once

#include <span>
#include <vector>

#include "engine/model/instance.h"

// Who a layer disagrees over. Each of a pair's two nodes bears half of what the pair costs, so the nodes'
// disagreements add up to the layer's. The clustering's labels must be below the node count. Time follows the
// nodes, the masses and the listed pairs.
namespace lamina {

/// A pair with weight both for and against pays the smaller of the two under any clustering.
enum class CostPart { All, Avoidable };

/// By node, summed over `layers`.
std::vector<double> nodeDisagreements(std::span<const InstanceLayer> layers, const Clustering& clustering,
                                      CostPart part = CostPart::All);

/// By layer, summed over `nodes`, which are distinct.
std::vector<double> disagreementsOver(std::span<const InstanceLayer> layers, const Clustering& clustering,
                                      std::span<const NodeId> nodes, CostPart part = CostPart::All);

}  // namespace lamina
