#pragma once

#include <cstdint>
#include <vector>

#include "engine/model/network.h"

namespace lamina {

using ClusterId = std::int32_t;

/// Each node's cluster. Any labels will do as input; results are canonical.
using Clustering = std::vector<ClusterId>;

/// The same partition numbered from 0, largest cluster first and ties by their first node.
Clustering canonical(const Clustering& clustering);

Clustering singletons(NodeId nodeCount);

/// These three expect labels 0, 1, ..., as in a canonical clustering.
ClusterId clusterCount(const Clustering& clustering);
std::vector<NodeId> clusterSizes(const Clustering& clustering);
std::vector<std::vector<NodeId>> clusterMembers(const Clustering& clustering);

/// How many clusters of a canonical clustering have at least so many nodes.
int countGroups(const Clustering& clustering, NodeId leastSize);
/// How many have two nodes or more.
int groupCount(const Clustering& clustering);
/// How many have one node.
int loneNodeCount(const Clustering& clustering);

}  // namespace lamina
