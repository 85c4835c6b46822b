#pragma once

#include <functional>

#include "engine/model/instance.h"
#include "engine/model/random.h"

// Small seeded instances, and truth about them that shares no code with the engine.
namespace lamina::test {

enum class Weights {
  Signed,       ///< Real weights, one sign a pair.
  Integer,      ///< Small whole numbers, for and against at once.
  WideRange,    ///< From 1e-6 to 1e6.
  Missing,      ///< Sparse layers with a default against unlisted pairs, and some absent nodes.
  Probability,  ///< w+ + w− = 1.
  Unweighted,
  Metric,  ///< The probability constraint and the triangle inequality.
  Masses,  ///< As Missing, with unlisted pairs weighed by uneven node masses.
  Forced,  ///< Ordinary weights beside ones of 1e12 to 1e15, as people force pairs together or apart.
};
inline constexpr int kWeightKinds = 9;

Instance randomInstance(Random& random, NodeId nodeCount, int layerCount, Weights weights);

/// An instance of 1 to `mostNodes` nodes and any kind of weights, sometimes with an empty or a repeated
/// layer.
Instance anyInstance(std::uint64_t seed, NodeId mostNodes);

Clustering randomClustering(Random& random, NodeId nodeCount);

/// Each layer's cost of the distances `x`, summed over every pair as in the paper.
std::vector<double> costByDefinition(const Instance& instance,
                                     const std::function<double(NodeId, NodeId)>& x);
std::vector<double> costByDefinition(const Instance& instance, const Clustering& clustering);

void forEachPartition(NodeId nodeCount, const std::function<void(const Clustering&)>& visit);
double bruteForceOptimum(const Instance& instance, double p);

}  // namespace lamina::test
