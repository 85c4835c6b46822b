#pragma once

#include "engine/model/random.h"
#include "engine/search/cluster_masses.h"
#include "engine/search/search_space.h"

namespace lamina {

/// Draws clusterings with probability in proportion to exp(−disagreement / temperature) times each node's
/// prior, one node at a time and within a fixed set of labels. A draw takes time in the node's links.
class GibbsSampler {
 public:
  struct Chance {
    ClusterId label;
    double probability;
  };

  /// The space is at p = 1. `priors` has one positive entry for each label.
  GibbsSampler(const SearchSpace& space, Clustering start, std::vector<double> priors, double temperature,
               Random random);

  /// The node's chances given all other labels, until the next call. Labels that none of its links has may be
  /// left out, with their chance given to the others of their kind.
  std::span<const Chance> chancesOf(NodeId node);
  void move(NodeId node, ClusterId label);
  /// Draws the node's label from its chances, and returns those.
  std::span<const Chance> redraw(NodeId node);
  const Clustering& labels() const { return labels_; }

 private:
  void addOption(ClusterId label, double logWeight);
  void listOptions(NodeId node);

  const LevelGraph& graph_;
  Clustering labels_;
  std::vector<double> logPriors_;
  double temperature_;
  Random random_;
  ClusterMasses masses_;
  std::vector<double> rates_;
  std::vector<SetMass> charges_;
  std::vector<Chance> options_;  // Until they are normalised, with the logarithms of their weights.
  std::vector<std::int32_t> optionOf_;
};

}  // namespace lamina
