#pragma once

#include "engine/local_search/acceptance.h"
#include "engine/local_search/cluster_masses.h"
#include "engine/local_search/level_graph.h"
#include "engine/model/job.h"
#include "engine/model/random.h"

namespace lamina {

/// Moves the nodes of one level between clusters. A move takes time in proportion to the node's links
/// and the layers, however many pairs are missing.
///
/// A cluster's *attraction* on a node is the sum of the node's links into it, under the rule's weights. Its
/// *charge* is what their masses repel. Joining a cluster gains its attraction less its charge.
class NodeMover {
 public:
  /// The labels of `clusters` are below the level's node count.
  NodeMover(const LevelGraph& graph, Clustering clusters, AcceptanceRule& rule, Random& random);

  /// Moves nodes until none next to a moved one gains by moving.
  void descend(const Job& job);
  /// Offers every node one move, which may lose about `temperature`.
  void shake(double temperature, const Job& job);
  /// Cuts each cluster into well-knit groups, as the Leiden method does. On the next level they move as one.
  Clustering groups(const Job& job);

  const Clustering& clusters() const { return clusters_; }
  /// Its work so far, in reads of a link.
  double reads() const { return reads_; }

 private:
  struct Option {
    ClusterId cluster;
    double gain;
  };

  std::vector<NodeId> visitingOrder();
  void refreshRates();
  void chargeMassesOf(NodeId node);
  template <typename Wanted>
  double gatherAttractions(NodeId node, const Clustering& labels, const Wanted& wanted);
  double chargeAtHome(NodeId node) const;
  bool visit(NodeId node, double temperature);
  bool tryMove(NodeId node, const Option& option, double allowance);

  const LevelGraph& graph_;
  AcceptanceRule& rule_;
  Random& random_;
  Clustering clusters_;
  std::vector<NodeId> sizes_;
  ClusterMasses clusterMasses_;
  std::vector<ClusterId> emptyClusters_;
  std::vector<double> rates_;         // By mass set, the missing charges under the rule's weights.
  std::vector<SetMass> nodeCharges_;  // The visited node's masses times those rates.
  std::vector<double> massChange_;    // By mass set; all 0 between moves.
  std::vector<std::int32_t> optionOf_;
  std::vector<Option> options_;
  std::vector<double> jitters_;
  std::vector<double> change_;
  bool onlyRepel_;  // No charge is below 0.
  double reads_ = 0;
};

}  // namespace lamina
