#pragma once

#include "engine/local_search/summed_graph.h"
#include "engine/questions.h"

namespace lamina {

/// Each appearance of a node in a layer as a node of its own, a *state*, as in the multislice method of Mucha
/// et al. (2010). A layer's edges join its states. *Couplings* join a state to the node's last one or, among
/// layers without an order, to an *anchor* that stands for its usual cluster. The anchors come first, one
/// for each node.
class StateNetwork {
 public:
  /// Until changes have been found, they look like noise, and a layer with groups of its own seems to say
  /// nothing. So a first look takes every layer for as clear as all together, and as calm as the calmest
  /// quarter.
  enum class Look { First, Closer };

  /// `layout` lists the layers and their members. The other arguments must outlive it.
  StateNetwork(const Network& network, const Evidence& evidence, const LayerClusters& layout,
               const Clustering& shared);

  /// Each state in its node's shared cluster.
  const Clustering& sharedLabels() const { return sharedLabels_; }
  /// For each node, its states in order.
  const std::vector<std::vector<NodeId>>& paths() const { return paths_; }
  std::size_t layerCount() const { return network_.layers.size(); }
  int layerOf(NodeId state) const { return layerOfState_[state]; }
  /// Of the couplings.
  double shareOfChanges(const Clustering& labels) const;

  /// Log-likelihood ratios under the model that best explains canonical `labels`, the constraints, and
  /// couplings of `cost` if that is above 0.
  LevelGraph graph(const Clustering& labels, Look look, double cost) const;

  /// Sets the members' clusters, numbered as the shared ones.
  void fill(const Clustering& labels, LayerClusters& result) const;

 private:
  void addConstraints(const Constraints& ofNodes, const std::vector<LayerMembership>& members);
  bool isConstant(const std::vector<NodeId>& path, const Clustering& labels) const;
  double repetitionUnder(const Clustering& labels) const;
  Clustering numbered(const Clustering& labels) const;

  const Network& source_;
  const Evidence& evidence_;
  const Clustering& shared_;
  NodeId anchorCount_;
  Clustering sharedLabels_;
  std::vector<int> layerOfState_;
  Network network_;
  std::vector<NodePair> couplings_;
  Constraints constraints_;
  Clustering keptTogether_;  // By node, if there are constraints.
  std::vector<std::vector<NodeId>> paths_;
};

}  // namespace lamina
