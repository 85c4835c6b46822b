#pragma once

#include "engine/local_search/level_graph.h"

// At p = 1 the layers add up to one sparse graph and a few vectors of masses. Joining two nodes gains their
// link less their *charge*, which is Σ rate × mass × mass over those vectors.
namespace lamina {

/// Adds up a LevelGraph of one layer, in which mass set i has charge i.
class GraphSum {
 public:
  explicit GraphSum(NodeId nodeCount) : nodeCount_(nodeCount) {}

  void addLink(NodeId u, NodeId v, double weight) { links_.push_back({u, v, weight}); }
  /// `masses` are sorted by node. A rate below 0 attracts.
  void addMasses(std::span<const NodeMass> masses, double rate);
  /// Its layers, without its constraints.
  void add(const Instance& instance);
  void add(const LevelGraph& summed);
  /// Links that outweigh all that has been added so far.
  void add(const Constraints& constraints);

  LevelGraph graph() const;

 private:
  struct Link {
    NodeId u;
    NodeId v;
    double weight;
  };
  struct MassSet {
    std::vector<NodeMass> masses;
    double rate;
  };

  NodeId nodeCount_;
  std::vector<Link> links_;
  std::vector<MassSet> sets_;
};

LevelGraph summedGraph(const Instance& instance);

/// For each of LevelGraph::allLinks, the charge of its pair.
std::vector<double> chargesOfLinks(const LevelGraph& summed);

/// Sums over the pairs that a clustering joins.
struct JoinedWeight {
  double links = 0;
  double charges = 0;

  /// How much lower the total disagreement is than with all nodes apart.
  double gain() const { return links - charges; }
};

/// The labels must be below the node count.
JoinedWeight joinedWeight(const LevelGraph& summed, const Clustering& clustering);
/// With all nodes in one cluster.
JoinedWeight joinedWeight(const LevelGraph& summed);

}  // namespace lamina
