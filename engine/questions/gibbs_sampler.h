#pragma once

#include "engine/local_search/cluster_masses.h"
#include "engine/local_search/level_graph.h"
#include "engine/model/random.h"

namespace lamina {

/// Gives the chances of labels, in proportion to exp(−disagreement), one node at a time and
/// within the labels that it starts with. That takes time in the node's links.
class GibbsSampler {
 public:
  struct Chance {
    ClusterId label;
    double probability;
  };

  GibbsSampler(const LevelGraph& summed, Clustering start, Random random);

  /// The node's chances given all other labels, until the next call. Labels that none of its links has may be
  /// left out, with their chance given to the others of their kind.
  std::span<const Chance> chancesOf(NodeId node);
  void move(NodeId node, ClusterId label);
  const Clustering& labels() const { return labels_; }

 private:
  void addOption(ClusterId label, double logWeight);
  void listOptions(NodeId node);

  const LevelGraph& graph_;
  Clustering labels_;
  Random random_;
  ClusterMasses masses_;
  std::vector<double> rates_;
  std::vector<SetMass> charges_;
  std::vector<Chance> options_;  // Until they are normalised, with the logarithms of their weights.
  std::vector<std::int32_t> optionOf_;
};

}  // namespace lamina
