#pragma once

#include <vector>

#include "engine/model/instance.h"

// Why a clustering costs what it does. Clusterings are canonical, layers are those of the instance, and
// nothing here visits all pairs: time follows the nodes and the listed pairs.
namespace lamina {

struct CostlyPair {
  NodeId u = 0;
  NodeId v = 0;
  double cost = 0;        ///< What the pair adds to the layer's disagreement.
  double avoidable = 0;   ///< What the opposite decision would save: |w+ − w−|.
  bool together = false;  ///< "Dissimilar but together"; otherwise "similar but apart".
  bool listed = true;     ///< False for a missing edge.
};

/// Up to `limit` pairs that `layer` would rather see decided the other way, the most avoidable cost
/// first. With `among`, only pairs that have at least one of those nodes.
std::vector<CostlyPair> costliestPairs(const Instance& instance, int layer, const Clustering& clustering,
                                       std::size_t limit, const std::vector<NodeId>& among = {});

/// What one layer says of one cluster. Each pair counts with its net weight, w+ − w−.
struct ClusterSupport {
  double insideFor = 0;      ///< Pairs of members that attract.
  double insideAgainst = 0;  ///< Pairs of members that repel, missing edges included.
  double outwardFor = 0;     ///< Pairs of a member and an outsider that attract.

  /// (insideFor − insideAgainst) / (insideFor + insideAgainst): from −1, all against, to 1, all for.
  /// It is 0 if the layer says nothing.
  double strength() const;
};

/// One entry for each layer.
std::vector<ClusterSupport> clusterSupport(const Instance& instance, const Clustering& clustering,
                                           ClusterId cluster);

/// The outcome of moving one node.
struct NodeMove {
  ClusterId target = 0;               ///< clusterCount(clustering) stands for a new cluster of its own.
  std::vector<double> disagreements;  ///< By layer, after the move.
  double objective = 0;               ///< After the move.
  double change = 0;                  ///< Of the objective; negative if the move is an improvement.
};

/// The `limit` cheapest moves of `node`, cheapest first, among leaving to be alone and joining a cluster
/// with which it has a listed pair. No other move can be better than being alone.
std::vector<NodeMove> cheapestMoves(const Instance& instance, const Clustering& clustering, NodeId node,
                                    double p, std::size_t limit);

/// Where one layer, if it alone had a say, would put a node while all others stay.
struct LayerPlace {
  ClusterId cluster = 0;  ///< As NodeMove::target. It is the node's own unless another is cheaper.
  double saving = 0;      ///< What the layer's disagreement would fall by.
  bool hasSay = true;     ///< False if it is all the same to the layer.
};

/// One entry for each layer.
std::vector<LayerPlace> placesByLayer(const Instance& instance, const Clustering& clustering, NodeId node);

}  // namespace lamina
