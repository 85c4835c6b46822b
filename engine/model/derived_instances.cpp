#include "engine/model/derived_instances.h"

#include <algorithm>

#include "engine/model/errors.h"
#include "engine/model/missing_pairs.h"

namespace lamina {
namespace {

constexpr NodeId kMostNodesOfDenseSum = 10'000;

bool hasDefault(const InstanceLayer& layer) {
  return layer.missing.negative > 0;
}

// The pairs of one node at a time, read from all layers in step.
class RowSum {
 public:
  explicit RowSum(const Instance& instance)
      : instance_(instance), rows_(instance.layerCount()), slot_(instance.nodeCount(), -1) {
    for (int layer = 0; layer < instance.layerCount(); ++layer)
      rows_[layer].end = instance.layer(layer).pairs.begin();
  }

  void append(NodeId u, bool everyPair, std::vector<Edge>& sum) {
    const auto first = std::ssize(sum);
    const auto list = [&](NodeId v) {
      if (slot_[v] >= first) return;
      slot_[v] = std::ssize(sum);
      sum.push_back({u, v});
    };
    for (NodeId v = u + 1; everyPair && v < instance_.nodeCount(); ++v) list(v);
    for (int layer = 0; layer < instance_.layerCount(); ++layer) {
      Row& row = rows_[layer];
      for (row.begin = row.end; row.end != instance_.layer(layer).pairs.end() && row.end->u == u; ++row.end) {
        list(row.end->v);
        sum[slot_[row.end->v]].positive += row.end->positive;
        sum[slot_[row.end->v]].negative += row.end->negative;
      }
    }
    std::sort(sum.begin() + first, sum.end(), pairBefore);
  }

 private:
  struct Row {
    std::vector<Edge>::const_iterator begin;
    std::vector<Edge>::const_iterator end;
  };

  const Instance& instance_;
  std::vector<Row> rows_;
  std::vector<std::ptrdiff_t> slot_;
};

// Adds to each pair of `sum` that the layer does not list what it weighs there. `sum` has all that it lists.
void addUnlisted(const InstanceLayer& layer, const LayerMasses& masses, std::vector<Edge>& sum) {
  auto listed = layer.pairs.begin();
  for (Edge& pair : sum) {
    if (listed != layer.pairs.end() && !pairBefore(pair, *listed)) {
      ++listed;
      continue;
    }
    const PairWeights weights = masses.weights(pair.u, pair.v);
    pair.positive += weights.positive;
    pair.negative += weights.negative;
  }
}

}  // namespace

Instance singleLayer(const Instance& instance, int layer) {
  return {instance.nodeCount(), {instance.layer(layer)}};
}

bool sumStaysSparse(const Instance& instance) {
  const auto& layers = instance.layers();
  const auto first = std::find_if(layers.begin(), layers.end(), hasDefault);
  return std::all_of(first, layers.end(), [&](const InstanceLayer& layer) {
    return !hasDefault(layer) || haveSameMasses(layer, *first);
  });
}

Instance summedLayers(const Instance& instance, double divisor, SummedPairs wanted) {
  const bool sparse = sumStaysSparse(instance);
  const bool everyPair = !sparse && wanted == SummedPairs::All;
  if (everyPair && instance.nodeCount() > kMostNodesOfDenseSum) {
    throw TooLargeError("layers that weigh their missing pairs by different nodes can be summed only up to " +
                        std::to_string(kMostNodesOfDenseSum) + " nodes; use auto or local-search with p = 1");
  }
  std::vector<InstanceLayer> layers(1);
  InstanceLayer& sum = layers.front();
  sum.name = "sum";
  for (const InstanceLayer& layer : instance.layers()) {
    if (!sparse || !hasDefault(layer)) continue;
    sum.missing.positive += layer.missing.positive / divisor;
    sum.missing.negative += layer.missing.negative / divisor;
    sum.present = layer.present;
    sum.masses = layer.masses;
  }
  RowSum rows(instance);
  for (NodeId u = 0; u < instance.nodeCount(); ++u) rows.append(u, everyPair, sum.pairs);
  LayerMasses masses(instance.nodeCount());
  for (const InstanceLayer& layer : instance.layers()) {
    masses.load(layer);
    if (hasDefault(layer)) addUnlisted(layer, masses, sum.pairs);
  }
  for (Edge& pair : sum.pairs) pair = {pair.u, pair.v, pair.positive / divisor, pair.negative / divisor};
  return {instance.nodeCount(), std::move(layers)};
}

std::vector<Instance> splitInto(const Instance& instance, const Clustering& groups) {
  std::vector<NodeId> sizes(clusterCount(groups));
  std::vector<NodeId> position(groups.size());
  for (NodeId node = 0; node < groups.size(); ++node) position[node] = sizes[groups[node]]++;
  std::vector<std::vector<InstanceLayer>> layers(sizes.size());
  for (const InstanceLayer& layer : instance.layers()) {
    for (auto& part : layers) part.push_back({.missing = layer.missing});
    for (NodeId node = 0; node < layer.present.size(); ++node) {
      layers[groups[node]].back().present.push_back(layer.present[node]);
    }
    for (const auto& [node, mass] : layer.masses)
      layers[groups[node]].back().masses.push_back({position[node], mass});
    for (auto& part : layers) {
      if (part.back().masses.empty() != layer.masses.empty()) part.back().missing = {};
    }
    for (const Edge& pair : layer.pairs) {
      if (groups[pair.u] != groups[pair.v]) continue;
      layers[groups[pair.u]].back().pairs.push_back(
          {position[pair.u], position[pair.v], pair.positive, pair.negative});
    }
  }
  std::vector<Instance> parts;
  parts.reserve(sizes.size());
  for (std::size_t group = 0; group < sizes.size(); ++group)
    parts.emplace_back(sizes[group], std::move(layers[group]));
  return parts;
}

}  // namespace lamina
