#pragma once

#include "engine/local_search/search_space.h"
#include "engine/relax/kernels.h"

namespace lamina {

/// The net weight of every pair in each component, on each layer, for instances small enough to anneal
/// from tables. Weights are in units of SearchSpace::typicalWeight.
class CostMatrices {
 public:
  /// Layers are padded to a multiple of this, unless there is only one.
  static constexpr int kLayerGroup = 4;

  static bool affordable(const SearchSpace& space);
  explicit CostMatrices(const SearchSpace& space);

  /// Floats for one pair, and for all pairs of one node.
  int pairStride() const { return pairStride_; }
  std::size_t rowLength(ClusterId component) const { return rowLengths_[component]; }
  /// A node's place in its component.
  NodeId place(NodeId node) const { return places_[node]; }
  /// The node's pairs, by the other node's place. Its pair with itself weighs nothing.
  const float* row(NodeId node) const { return weights_.data() + firstOfRow_[node]; }

 private:
  int pairStride_;
  std::vector<std::size_t> rowLengths_;
  std::vector<NodeId> places_;
  std::vector<std::size_t> firstOfRow_;
  kernels::Floats weights_;
};

}  // namespace lamina
