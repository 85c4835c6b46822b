#pragma once

#include <iosfwd>

#include "engine/model/clustering.h"
#include "engine/model/network.h"

namespace lamina {

/// A table with the columns layer, source, target and weight, or positive and negative where one weight
/// cannot say it all. A node without any edge is kept by a self-loop of weight 0.
void writeEdgeList(std::ostream& out, const Network& network, char separator = ',');

/// One edge for each layer that lists a pair, with the layer as an attribute. Nodes carry their name,
/// their attributes and, unless `clustering` is empty, their cluster.
void writeGraphMl(std::ostream& out, const Network& network, const Clustering& clustering = {});
void writeGexf(std::ostream& out, const Network& network, const Clustering& clustering = {});

}  // namespace lamina
