#pragma once

#include "engine/model/instance.h"

// The properties of a layer on which the paper's guarantees rest.
namespace lamina {

bool layerMeetsProbabilityConstraint(const InstanceLayer& layer, NodeId nodeCount);

/// These two expect the probability constraint.
bool layerIsUnweighted(const InstanceLayer& layer, NodeId nodeCount);
bool layersMeetTriangleInequality(const std::vector<InstanceLayer>& layers, NodeId nodeCount);

}  // namespace lamina
