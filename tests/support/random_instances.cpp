#include "tests/support/random_instances.h"

#include <algorithm>
#include <cmath>

#include "engine/model/norm.h"

namespace lamina::test {
namespace {

PairWeights oneSided(Random& random, double weight) {
  return random.chance(0.5) ? PairWeights{weight, 0} : PairWeights{0, weight};
}

PairWeights drawWeights(Random& random, Weights weights, double distance) {
  const double uniform = random.uniform();
  switch (weights) {
    case Weights::Signed:
      return oneSided(random, uniform);
    case Weights::Integer:
      return {static_cast<double>(random.below(4)), static_cast<double>(random.below(4))};
    case Weights::WideRange:
      return oneSided(random, std::pow(10, 12 * uniform - 6));
    case Weights::Missing:
    case Weights::Masses:
      return random.chance(0.9) ? PairWeights{uniform, 0} : PairWeights{0, uniform};
    case Weights::Forced:
      return oneSided(random, random.chance(0.15) ? std::pow(10, 12 + 3 * uniform) : uniform);
    case Weights::Probability:
      return {uniform, 1 - uniform};
    case Weights::Unweighted:
      return oneSided(random, 1);
    case Weights::Metric:
      return {1 - distance, distance};
  }
  return {};
}

InstanceLayer randomLayer(Random& random, NodeId nodeCount, Weights weights) {
  InstanceLayer layer;
  double density = 0.3 + 0.7 * random.uniform();
  if (weights == Weights::Missing || weights == Weights::Masses) {
    density /= 2;
    layer.missing = {0, 0.5 * random.uniform()};
    if (random.chance(0.5)) {
      for (NodeId node = 0; node < nodeCount; ++node) layer.present.push_back(random.chance(0.8));
    }
    if (weights == Weights::Masses && random.chance(0.85)) {
      layer.missing.positive = random.chance(0.2) ? layer.missing.negative / 3 : 0;
      for (NodeId node = 0; node < nodeCount; ++node) {
        if (random.chance(0.85)) layer.masses.push_back({node, 0.1 + 2 * random.uniform()});
      }
    }
  } else if (weights == Weights::Probability) {
    layer.missing = {0.25, 0.75};
  } else if (weights == Weights::Unweighted) {
    layer.missing = {0, 1};
  } else if (weights == Weights::Metric) {
    density = 1;
  }
  std::vector<double> position(nodeCount);
  for (double& place : position) place = 2 * random.uniform();
  for (NodeId u = 0; u < nodeCount; ++u) {
    for (NodeId v = u + 1; v < nodeCount; ++v) {
      if (!random.chance(density)) continue;
      const PairWeights drawn =
          drawWeights(random, weights, std::min(1.0, std::abs(position[u] - position[v])));
      layer.pairs.push_back({u, v, drawn.positive, drawn.negative});
    }
  }
  return layer;
}

PairWeights weightsByDefinition(const InstanceLayer& layer, NodeId u, NodeId v) {
  const auto listed = std::lower_bound(layer.pairs.begin(), layer.pairs.end(), Edge{u, v}, pairBefore);
  if (listed != layer.pairs.end() && listed->u == u && listed->v == v)
    return {listed->positive, listed->negative};
  double product = 1;
  for (const NodeId node : {u, v}) {
    double mass = layer.masses.empty() ? 1 : 0;
    for (const NodeMass& entry : layer.masses) mass += entry.node == node ? entry.mass : 0;
    product *= layer.present.empty() || layer.present[node] ? mass : 0;
  }
  return {layer.missing.positive * product, layer.missing.negative * product};
}

void extendPartition(Clustering& clustering, NodeId next, ClusterId used,
                     const std::function<void(const Clustering&)>& visit) {
  if (next == clustering.size()) return visit(clustering);
  for (ClusterId cluster = 0; cluster <= used; ++cluster) {
    clustering[next] = cluster;
    extendPartition(clustering, next + 1, std::max(used, cluster + 1), visit);
  }
}

}  // namespace

Instance randomInstance(Random& random, NodeId nodeCount, int layerCount, Weights weights) {
  std::vector<InstanceLayer> layers;
  for (int index = 0; index < layerCount; ++index) {
    layers.push_back(randomLayer(random, nodeCount, weights));
    layers.back().name = std::to_string(index);
    layers.back().networkLayer = index;
  }
  return {nodeCount, std::move(layers)};
}

Instance anyInstance(std::uint64_t seed, NodeId mostNodes) {
  Random random(seed);
  const NodeId nodeCount = 1 + std::max(random.below(mostNodes), random.below(mostNodes));
  const int layerCount = 1 + random.below(4);
  auto layers =
      randomInstance(random, nodeCount, layerCount, static_cast<Weights>(seed % kWeightKinds)).layers();
  if (random.chance(0.15)) layers.push_back(layers.front());
  if (random.chance(0.15)) layers.push_back({.name = "empty"});
  return {nodeCount, std::move(layers)};
}

Clustering randomClustering(Random& random, NodeId nodeCount) {
  Clustering clustering(nodeCount);
  const int clusters = 1 + random.below(nodeCount);
  for (ClusterId& cluster : clustering) cluster = random.below(clusters);
  return clustering;
}

std::vector<double> costByDefinition(const Instance& instance,
                                     const std::function<double(NodeId, NodeId)>& x) {
  std::vector<double> costs;
  for (const InstanceLayer& layer : instance.layers()) {
    double cost = 0;
    for (NodeId u = 0; u < instance.nodeCount(); ++u) {
      for (NodeId v = u + 1; v < instance.nodeCount(); ++v) {
        const PairWeights weights = weightsByDefinition(layer, u, v);
        cost += weights.positive * x(u, v) + weights.negative * (1 - x(u, v));
      }
    }
    costs.push_back(cost);
  }
  return costs;
}

std::vector<double> costByDefinition(const Instance& instance, const Clustering& clustering) {
  return costByDefinition(instance,
                          [&](NodeId u, NodeId v) { return clustering[u] == clustering[v] ? 0 : 1; });
}

void forEachPartition(NodeId nodeCount, const std::function<void(const Clustering&)>& visit) {
  Clustering clustering(nodeCount);
  extendPartition(clustering, 0, 0, visit);
}

double bruteForceOptimum(const Instance& instance, double p) {
  double best = kInfinity;
  forEachPartition(instance.nodeCount(), [&](const Clustering& clustering) {
    best = std::min(best, norm(costByDefinition(instance, clustering), p));
  });
  return best;
}

}  // namespace lamina::test
