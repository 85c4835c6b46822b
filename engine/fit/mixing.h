#pragma once

#include <span>
#include <vector>

#include "engine/fit/scaled_layers.h"

// The degree-corrected planted partition (Karrer and Newman 2011; Newman 2016). A pair's weight has the mean
// a k_u k_v / 2m within a group and b k_u k_v / 2m between groups, so the log-likelihood of a partition is,
// up to a constant, the sum over the pairs that it joins of
//
//     ln(a / b) × (w − γ k_u k_v / 2m),   γ = (a − b) / ln(a / b).
//
// That is modularity evidence with the layer's weight ln(a / b) and the resolution γ.
namespace lamina {

/// How the weight of some edges falls within and between groups, counted in independent events.
struct Mixing {
  double events = 0;
  double within = 0;
  double byChance = 0;  ///< What `within` would be if only the degrees mattered.

  Mixing& operator+=(const Mixing& other);
  /// The rates a and b. One event is added to each side, which keeps them finite.
  double withinRate() const { return (within + 1) / (byChance + 1); }
  double betweenRate() const { return (events - within + 1) / (events - byChance + 1); }
  /// ln(a / b).
  double contrast() const;
  /// How much likelier the edges are under a and b than by chance, in nats.
  double gain() const;
  /// For edges that count against, of which fewer than by chance is the sign of a group: within and between
  /// change places.
  Mixing mirrored() const { return {events, events - within, events - byChance}; }
};

/// γ for a contrast of either sign, where chance puts `shareByChance` of the weight within groups.
double resolutionOf(double contrast, double shareByChance);

/// Measures sets of edges against one clustering, in time that follows the edges.
class MixingMeter {
 public:
  struct Group {
    double within = 0;
    double byChance = 0;
  };

  /// The labels must be below the node count.
  explicit MixingMeter(const Clustering& clustering);

  /// With the edges taken for so many `events` in all.
  Mixing measure(const EdgeShares& edges, double events);
  /// Of the last measure: the events of each group that could have any.
  const std::vector<Group>& groups() const { return groups_; }

 private:
  struct Sums {
    double degrees = 0;
    double pairProducts = 0;
    double within = 0;
  };

  const Clustering& clustering_;
  std::vector<Sums> sums_;
  std::vector<Group> groups_;
};

}  // namespace lamina
