#pragma once

#include "engine/fit/scaled_layers.h"

// The planted partition takes weight for a count of independent events, and real weight is not. These two
// measure how far it is from that; docs/statistics.md derives them.
namespace lamina {

/// The weight that is worth one independent event: the variance over the mean of what a node has with a
/// group. It is 1 for independent edges of weight 1, and about the flock size for counts of shared flocks.
/// Where the groups are too small to show it, it is the typical weight. The labels must be below the node
/// count.
double dispersionOf(const ScaledLayer& layer, const Clustering& groups);

/// How many times over the layers state an edge, beyond what independent layers would: 1 or more, and 4 for
/// four copies of one layer. Only edges between `groups` count, since groups explain repeats within them.
/// Nodes of group −1 do not count, and without groups it is an upper estimate. Layers that are left out or
/// have no weight do not count.
double repetitionOf(const Network& network, const Evidence& evidence, const Clustering& groups);

}  // namespace lamina
