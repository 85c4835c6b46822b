#include "engine/fit/scaled_layers.h"

#include <algorithm>

#include "engine/model/scaled_weights.h"

namespace lamina {

EdgeShares::EdgeShares(std::span<const Edge> all, double Edge::*side, std::span<const NodePair> unobserved,
                       Degrees& scratch) {
  const auto count = std::ranges::count_if(all, [&](const Edge& edge) { return edge.*side > 0; });
  if (count == 0) return;
  scratch.count(all, side);
  total = scratch.total() / 2;
  edges.reserve(count);
  for (const Edge& edge : all) {
    if (edge.*side > 0) edges.push_back({edge.u, edge.v, static_cast<float>(edge.*side / total)});
  }
  scratch.allowFor(unobserved);
  degrees.reserve(scratch.nodes().size());
  for (const NodeId node : scratch.nodes()) {
    if (scratch[node] / total > 0) degrees.push_back({node, scratch[node] / total / 2});
  }
}

ScaledLayer::ScaledLayer(const Layer& layer, WeightScale scale, bool negative, NodeId nodeCount)
    : unobserved(layer.unobserved) {
  const bool asWritten = scale == WeightScale::Raw && !negative;
  const std::vector<Edge> changed = asWritten ? std::vector<Edge>() : edgesAsCounted(layer, scale, negative);
  Degrees degrees(nodeCount);
  forEdges = {asWritten ? layer.edges : changed, &Edge::positive, unobserved, degrees};
  againstEdges = {asWritten ? layer.edges : changed, &Edge::negative, unobserved, degrees};
  if (total() == 0) return;
  typicalWeight = 0;
  for (const EdgeShares* side : {&forEdges, &againstEdges}) {
    double squares = 0;
    for (const EdgeShares::Entry& edge : side->edges) squares += static_cast<double>(edge.share) * edge.share;
    typicalWeight += side->total / total() * squares * side->total;
  }
}

ScaledLayers::ScaledLayers(const Network& network, const Evidence& evidence)
    : network_(network), slots_(network.layers.size() * weightScales().size()) {
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    negative_.push_back(evidence.layer(index).negative);
    ranges_.push_back(spanOfWeights(network.layers[index]));
  }
}

bool ScaledLayers::suits(int layer, WeightScale scale) const {
  constexpr double kFarthestFromOne = 1e200;
  const double largest = ranges_[layer].largest;
  const bool keepsUnit = scale == WeightScale::Raw || scale == WeightScale::Cube;
  return !keepsUnit || largest == 0 || (largest > 1 / kFarthestFromOne && largest < kFarthestFromOne);
}

const ScaledLayer& ScaledLayers::at(int layer, WeightScale scale) const {
  Slot& slot = slots_[layer * weightScales().size() + static_cast<int>(scale)];
  std::call_once(slot.made, [&] {
    slot.layer = {network_.layers[layer], scale, negative_[layer], network_.nodeCount()};
  });
  return slot.layer;
}

std::vector<Edge> edgesAsCounted(const Layer& layer, WeightScale scale, bool negative) {
  std::vector<Edge> edges = scaledEdges(layer, scale);
  if (negative) {
    for (Edge& edge : edges) edge = {edge.u, edge.v, 0, edge.positive + edge.negative};
  }
  return edges;
}

}  // namespace lamina
