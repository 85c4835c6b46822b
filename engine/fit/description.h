#pragma once

#include <vector>

#include "engine/model/evidence.h"

namespace lamina {

/// Judges groups by how much shorter they make a description of the network, in nats. Only the order of a
/// layer's weights enters, so groups that were found on different scales can be compared.
///
/// A layer's edges are cut into *bands* by weight, and each band is described as a planted partition with a
/// density of its own for each group. From what that saves over chance, the cost of naming the groups is
/// taken.
class Description {
 public:
  /// Layers that `evidence` leaves out, or gives no weight, are not described.
  /// `repetition` is that of repetitionOf.
  Description(const Network& network, const Evidence& evidence, double repetition);

  /// Above 0 if the groups, which are canonical, are worth naming.
  double saving(const Clustering& groups) const;

 private:
  // The edges of one layer whose weight on one side lies in [least, beyond).
  struct Band {
    const Layer* layer;
    double Edge::*side;
    bool countsAgainst;
    double least;
    double beyond;
  };

  void addBands(const Layer& layer, double Edge::*side, bool countsAgainst, double rareTies);

  std::vector<Band> bands_;
  double repetition_;
};

/// Of the sizes of canonical groups, in nats.
double entropyOf(const Clustering& groups);

}  // namespace lamina
