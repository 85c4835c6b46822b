#pragma once

#include <map>

#include "engine/local_search/level_graph.h"
#include "engine/model/constraints.h"

namespace lamina {

/// Merges and splits the groups of a clustering, each time where that loses least on a summed graph.
class Reshaper {
 public:
  /// The graph has links for the constraints. Both must outlive it.
  Reshaper(const LevelGraph& graph, const Constraints& constraints, const Clustering& clustering);

  /// Each smaller group joins the one that suits it best. If it is tied to none, its nodes are left alone.
  void raiseToSize(NodeId least);
  /// Merges or splits until there are `wanted` groups of at least `least` nodes, as far as that can be done.
  void reachCount(int wanted, NodeId least);

  Clustering clustering() const { return canonical(labels_); }

 private:
  struct Cluster {
    std::vector<NodeId> members;
    std::map<ClusterId, double> links;
    std::map<int, double> masses;
  };

  void collect();
  double gainOfMerging(ClusterId first, ClusterId second) const;
  bool areKeptApart(ClusterId first, ClusterId second) const;
  void merge(ClusterId from, ClusterId into);
  bool mergeBestPair(const std::vector<ClusterId>& groups);
  bool splitBestGroup(const std::vector<ClusterId>& groups, NodeId least);
  std::pair<double, std::vector<NodeId>> loosestPart(ClusterId group, NodeId least) const;

  const LevelGraph& graph_;
  const Constraints& constraints_;
  Clustering labels_;
  std::vector<Cluster> clusters_;
};

}  // namespace lamina
