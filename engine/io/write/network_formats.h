#pragma once

#include <iosfwd>

#include "engine/io/write/table.h"
#include "engine/model/network.h"

namespace lamina {

/// A table with the columns layer, source, target and weight, or positive and negative where one weight
/// cannot say it all. A node without any edge is kept by a self-loop of weight 0.
void writeEdgeList(std::ostream& out, const Network& network, char separator = ',');

/// One edge for each layer that lists a pair, with the layer as an attribute. Nodes carry their name, their
/// attributes and the columns of `ofNodes` after its first, which is empty or as clusteringTable gives it.
void writeGraphMl(std::ostream& out, const Network& network, const Table& ofNodes = {});
void writeGexf(std::ostream& out, const Network& network, const Table& ofNodes = {});

}  // namespace lamina
