#pragma once

#include <cstdint>
#include <optional>

#include "engine/model/clustering.h"
#include "engine/model/network.h"

namespace lamina {

/// A recipe for a synthetic network whose true groups are known.
struct PlantedOptions {
  NodeId nodes = 120;
  int layers = 4;
  /// Of equal size, as far as the nodes divide. Unless given, one for each 20 nodes.
  std::optional<ClusterId> clusters;
  /// A node's mean number of edges in one layer, so a layer has about nodes × degree / 2. Where the
  /// groups are too small to hold their share, the rest run between them: nodes − 1 gives complete layers.
  double degree = 10;
  double mixing = 0.2;  ///< The share of a layer's edges that run between groups.
  double drift = 0;     ///< The share of nodes that keep company with a random group, anew in each layer.
  /// Edges between groups count against, and then a share `flips` of all edges has the wrong sign.
  bool signedEdges = false;
  double flips = 0.1;
  bool weighted = false;  ///< Weights are drawn from 0.01, 0.02, ..., 1 instead of being 1.
  int noisyLayers = 0;    ///< The last so many layers ignore the groups.
  /// Multiplies the first layer's weights.
  double heavyWeight = 1;
  /// The first layer follows groups of its own, so that a very heavy one misleads.
  bool heavyDissents = false;
  std::uint64_t seed = 1;
  /// The standard deviations of the logarithms of the nodes' activity and of the groups' sizes.
  double degreeSpread = 0;
  double sizeSpread = 0;
  /// If above 0, weights are whole counts, and this is the standard deviation of their logarithm.
  double countSpread = 0;
  double insideWeight = 1;  ///< Multiplies the weights within groups.
  double absent = 0;        ///< The share of nodes that a layer misses, anew in each layer.

  /// Throws InputError, naming the setting and its range, or TooLargeError.
  void validate() const;
};

struct PlantedNetwork {
  Network network;   ///< Nodes "n1", "n2", ... in no relation to their groups; layers "layer1", ...
  Clustering truth;  ///< Canonical.
};

/// Takes time and memory in proportion to the edges, sparse or dense. One seed gives one network.
PlantedNetwork plantNetwork(const PlantedOptions& options);

}  // namespace lamina
