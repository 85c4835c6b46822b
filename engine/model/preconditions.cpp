#include "engine/model/preconditions.h"

#include <algorithm>
#include <cmath>

#include "engine/model/disjoint_sets.h"

namespace lamina {
namespace {

// Decimal weights such as 0.1 and 0.9 do not add up exactly.
constexpr double kDecimalSlack = 1e-9;
constexpr std::int64_t kMostTrianglesChecked = 1'000'000'000;

template <typename Test>
bool holdsForAllPairs(const InstanceLayer& layer, NodeId nodeCount, Test test) {
  const std::int64_t unlisted = pairsAmong(nodeCount) - static_cast<std::int64_t>(layer.pairs.size());
  const std::int64_t missing = layer.missingPairCount(nodeCount);
  if (missing > 0 && !test(layer.missing)) return false;
  if (unlisted > missing && !test(PairWeights{})) return false;
  return std::all_of(layer.pairs.begin(), layer.pairs.end(), [&](const Edge& pair) {
    return test(PairWeights{pair.positive, pair.negative});
  });
}

// With weights 0 and 1, the triangle inequality says that the similar pairs form cliques.
bool isClustering(const InstanceLayer& layer, NodeId nodeCount) {
  DisjointSets groups(nodeCount);
  std::int64_t similar = 0;
  for (const Edge& pair : layer.pairs) {
    if (pair.positive == 0) continue;
    groups.unite(pair.u, pair.v);
    ++similar;
  }
  for (const auto& members : clusterMembers(groups.clustering())) similar -= pairsAmong(std::ssize(members));
  return similar == 0;
}

// An unlisted pair has w− ≥ 1/2, so only triangles with two listed sides can fail.
bool wedgesAreMetric(const InstanceLayer& layer, NodeId nodeCount, std::int64_t& trianglesLeft) {
  std::vector<std::vector<std::pair<NodeId, double>>> listed(nodeCount);
  for (const Edge& pair : layer.pairs) {
    listed[pair.u].emplace_back(pair.v, pair.negative);
    listed[pair.v].emplace_back(pair.u, pair.negative);
  }
  std::vector<double> fromU(nodeCount, layer.missing.negative);
  for (NodeId u = 0; u < nodeCount; ++u) {
    for (const auto& [v, weight] : listed[u]) fromU[v] = weight;
    fromU[u] = 0;
    for (const auto& [v, first] : listed[u]) {
      trianglesLeft -= std::ssize(listed[v]);
      if (trianglesLeft < 0) return false;
      for (const auto& [w, second] : listed[v]) {
        if (std::abs(fromU[w] - second) > first + kDecimalSlack) return false;
        if (first > fromU[w] + second + kDecimalSlack) return false;
      }
    }
    for (const auto& entry : listed[u]) fromU[entry.first] = layer.missing.negative;
    fromU[u] = layer.missing.negative;
  }
  return true;
}

}  // namespace

bool layerMeetsProbabilityConstraint(const InstanceLayer& layer, NodeId nodeCount) {
  return layer.masses.empty() && holdsForAllPairs(layer, nodeCount, [](PairWeights weights) {
           return std::abs(weights.positive + weights.negative - 1) <= kDecimalSlack;
         });
}

bool layerIsUnweighted(const InstanceLayer& layer, NodeId nodeCount) {
  return holdsForAllPairs(layer, nodeCount,
                          [](PairWeights weights) { return weights.positive == 0 || weights.negative == 0; });
}

bool layersMeetTriangleInequality(const std::vector<InstanceLayer>& layers, NodeId nodeCount) {
  std::int64_t trianglesLeft = kMostTrianglesChecked;
  return std::all_of(layers.begin(), layers.end(), [&](const InstanceLayer& layer) {
    return layerIsUnweighted(layer, nodeCount) ? isClustering(layer, nodeCount)
                                               : wedgesAreMetric(layer, nodeCount, trianglesLeft);
  });
}

}  // namespace lamina
