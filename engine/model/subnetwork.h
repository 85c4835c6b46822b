#pragma once

#include <span>

#include "engine/model/network.h"

namespace lamina {

/// The network among some of its nodes, which are distinct. Node i of the result is nodes[i].
Network subnetwork(const Network& network, std::span<const NodeId> nodes);

/// Gives node i the number place[i], or drops it for −1.
void renumber(Observations& observations, std::span<const NodeId> place);

/// All nodes, in an order that follows from the edges and not from the names. Only nodes that three rounds of
/// colour refinement cannot tell apart keep the order that they have.
std::vector<NodeId> structuralOrder(const Network& network);

}  // namespace lamina
