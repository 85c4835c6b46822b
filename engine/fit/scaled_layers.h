#pragma once

#include <mutex>

#include "engine/model/evidence.h"
#include "engine/model/modularity.h"
#include "engine/model/scaled_weights.h"

namespace lamina {

/// Edges of one sign, as the fit reads them many times. Weights are shares of their total, so that no product
/// leaves the range of a double.
struct EdgeShares {
  struct Entry {
    NodeId u;
    NodeId v;
    float share;
  };

  std::vector<Entry> edges;
  std::vector<NodeMass> degrees;  ///< By node, k / 2m.
  double total = 0;

  EdgeShares() = default;
  /// Those of `all` that have weight on this side.
  EdgeShares(std::span<const Edge> all, double Edge::*side, std::span<const NodePair> unobserved,
             Degrees& scratch);
};

/// A layer on one scale. All weight of a negative layer is against.
struct ScaledLayer {
  EdgeShares forEdges;
  EdgeShares againstEdges;
  std::span<const NodePair> unobserved;
  /// Σw² / Σw, or 1 without weight: what one event weighs if the edges are independent.
  double typicalWeight = 1;

  ScaledLayer() = default;
  /// The layer must outlive it.
  ScaledLayer(const Layer& layer, WeightScale scale, bool negative, NodeId nodeCount);

  double total() const { return forEdges.total + againstEdges.total; }
};

/// Puts a network's layers on a scale when they are first asked for, from any thread.
class ScaledLayers {
 public:
  /// Of the evidence it takes which layers are negative. The network must outlive it.
  ScaledLayers(const Network& network, const Evidence& evidence);

  const Network& network() const { return network_; }
  const ScaledLayer& at(int layer, WeightScale scale) const;
  /// Whether all the layer's weights are equal, so that one scale is as good as another.
  bool hasOneWeight(int layer) const { return ranges_[layer].smallest >= ranges_[layer].largest; }
  /// Whether sums of its weights on this scale, and their inverses, are within the range of a double.
  bool suits(int layer, WeightScale scale) const;

 private:
  struct Slot {
    std::once_flag made;
    ScaledLayer layer;
  };

  const Network& network_;
  std::vector<bool> negative_;
  std::vector<WeightSpan> ranges_;
  mutable std::vector<Slot> slots_;
};

/// A layer's edges on a scale. All weight of a negative layer is moved against.
std::vector<Edge> edgesAsCounted(const Layer& layer, WeightScale scale, bool negative);

}  // namespace lamina
