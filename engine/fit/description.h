#pragma once

#include <vector>

#include "engine/fit/scaled_layers.h"

namespace lamina {

/// Judges groups by how much shorter they make a description of the network, in nats. Only the order of a
/// layer's weights enters, so groups that were found on different scales can be compared.
///
/// A dense layer is described by each node's strongest edges, since its heaviest ones are those of its most
/// active nodes. A layer's edges are cut into *bands* by weight, and each band is described as a planted
/// partition with a density of its own for each group. From what that saves over chance, the cost of naming
/// the groups is taken.
class Description {
 public:
  /// Layers that `evidence` leaves out, or gives no weight, are not described.
  /// `repetition` is that of repetitionOf.
  Description(const Network& network, const Evidence& evidence, double repetition);

  /// Above 0 if the groups, which are canonical, are worth naming.
  double saving(const Clustering& groups) const;

 private:
  struct Band {
    EdgeShares edges;
    bool countsAgainst;
  };

  void addBands(const Layer& layer, double Edge::*side, bool countsAgainst, double rareEdges,
                Degrees& degrees);

  std::vector<Band> bands_;
  double repetition_;
};

/// Of the sizes of canonical groups, in nats.
double entropyOf(const Clustering& groups);

}  // namespace lamina
