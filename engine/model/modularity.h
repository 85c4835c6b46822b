#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/model/evidence.h"

// The null model of Newman and Girvan (2004): by chance, a pair weighs k_u k_v / 2m, where a node's degree k
// sums the weights of its edges and 2m sums all degrees.
namespace lamina {

/// The degrees of one set of edges at a time, in time that follows the edges.
class Degrees {
 public:
  explicit Degrees(NodeId nodeCount) : byNode_(nodeCount) {}

  /// Of the weights for, unless `side` says otherwise.
  void count(std::span<const Edge> edges, double Edge::*side = &Edge::positive);

  double operator[](NodeId node) const { return byNode_[node]; }
  /// The nodes of degree above 0, in order.
  const std::vector<NodeId>& nodes() const { return nodes_; }
  /// 2m.
  double total() const { return total_; }

  /// A node that was seldom observed has a low degree for that reason alone. This raises the degrees to what
  /// they would be had all pairs been observed, so that k_u k_v / 2m over a node's observed pairs adds up to
  /// the weight that it was seen to have.
  void allowFor(std::span<const NodePair> unobserved);

 private:
  std::vector<double> byNode_;
  std::vector<NodeId> nodes_;
  double total_ = 0;
};

/// For each layer that `evidence` includes: the share of its weight that lies within clusters, less the
/// resolution times the share that chance puts there, on the layer's weight scale. Weights against are taken
/// off the first share. Empty for a layer in which nothing counts for, and no entries under another rule.
/// Labels must be below the node count.
std::vector<std::optional<double>> layerModularities(const Network& network, const Evidence& evidence,
                                                     const Clustering& clustering);

}  // namespace lamina
