#pragma once

#include "engine/model/random.h"
#include "engine/run.h"

// Plans with every option drawn at random, and what a run promises, checked without the engine's own checks.
namespace lamina::test {

/// Two or three layers named as days, with planted groups, noise and some weights.
Network drawNetwork(Random& random, NodeId nodeCount);

/// A plan that is valid on the network, although it may ask for a level that there is not. It has no time
/// limit.
RunPlan drawPlan(Random& random, const Network& network);

/// Whether the clustering has the pairs, the least size and the number of groups.
bool meets(const Clustering& clustering, const Requirements& requirements);

/// In words, each promise that the run breaks. On up to 8 nodes it tries all partitions.
std::vector<std::string> brokenPromises(const Network& network, const Run& run);

}  // namespace lamina::test
