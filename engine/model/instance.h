#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "engine/model/clustering.h"
#include "engine/model/constraints.h"
#include "engine/model/network.h"

namespace lamina {

/// The paper's w+ and w− of one pair on one layer.
struct PairWeights {
  double positive = 0;  ///< Paid if the pair is apart.
  double negative = 0;  ///< Paid if the pair is together.
};

struct NodeMass {
  NodeId node = 0;
  double mass = 0;

  bool operator==(const NodeMass&) const = default;
};

/// An unlisted pair {u, v} weighs missing × mass(u) × mass(v).
struct InstanceLayer {
  std::string name;
  std::vector<Edge> pairs;  ///< Sorted by pairBefore, each pair once.
  /// The weights of an unlisted pair of nodes of mass 1. It never attracts: positive ≤ negative.
  PairWeights missing;
  /// One flag a node, or empty if all are present. An absent node has mass 0.
  std::vector<bool> present;
  int networkLayer = 0;  ///< The position in Network::layers of the layer that this one came from.
  /// Sorted by node, each above 0; a node that is left out has mass 0. Empty gives every node mass 1.
  std::vector<NodeMass> masses;

  bool isPresent(NodeId node) const { return present.empty() || present[node]; }
  double mass(NodeId node) const;
  /// Whether `missing` would apply to this pair, were it unlisted.
  bool covers(NodeId u, NodeId v) const { return mass(u) > 0 && mass(v) > 0; }
  /// The weights of any two distinct nodes, in either order.
  PairWeights weights(NodeId u, NodeId v) const;
  /// How many unlisted pairs `missing` applies to.
  std::int64_t missingPairCount(NodeId nodeCount) const;
};

/// One layer's disagreement with a clustering.
struct Disagreement {
  double apart = 0;     ///< Weight for pairs that were split: "similar but apart".
  double together = 0;  ///< Weight against pairs that were joined: "dissimilar but together".
  /// The parts of the two above that every clustering pays: min(w+, w−) of each pair.
  double unavoidableApart = 0;
  double unavoidableTogether = 0;

  double total() const { return apart + together; }
};

/// The input of the paper's Problem 1. Immutable, so threads may share it, and copies share their pairs.
class Instance {
 public:
  /// Throws InputError unless there is a layer, each keeps the promises of InstanceLayer, and the
  /// constraints can all be met.
  Instance(NodeId nodeCount, std::vector<InstanceLayer> layers, std::vector<std::string> notices = {},
           Constraints constraints = {});

  NodeId nodeCount() const { return nodeCount_; }
  int layerCount() const { return static_cast<int>(layers_->size()); }
  const std::vector<InstanceLayer>& layers() const { return *layers_; }
  const InstanceLayer& layer(int index) const { return (*layers_)[index]; }
  std::int64_t listedPairCount() const;
  /// What the user should know about how the weights were made.
  const std::vector<std::string>& notices() const { return notices_; }
  /// Answers, bounds and proofs are about the clusterings that meet these.
  const Constraints& constraints() const { return constraints_; }
  /// Shared only with copies of this instance.
  std::uint64_t identity() const { return identity_; }

  /// w+ + w− = 1 for every pair on every layer.
  bool meetsProbabilityConstraint() const { return probability_; }
  /// The probability constraint holds, and every weight is 0 or 1.
  bool isUnweighted() const { return unweighted_; }
  /// The probability constraint holds, and w− was verified to obey the triangle inequality. The check
  /// gives up, with false, after 10^9 triangles.
  bool meetsTriangleInequality() const { return triangle_; }
  /// Whether any pair weighs more against than for. If none does, one big cluster is optimal.
  bool hasRepulsion() const { return repulsion_; }

  /// Per layer, the disagreement that no clustering avoids: the sum of min(w+, w−).
  const std::vector<double>& unavoidable() const { return unavoidable_; }
  /// Per layer, the sum of w+ and w− over all pairs, of which a disagreement is a share.
  const std::vector<double>& totalWeights() const { return totalWeights_; }
  std::vector<Disagreement> splitDisagreements(const Clustering& clustering) const;
  std::vector<double> disagreements(const Clustering& clustering) const;
  double objective(const Clustering& clustering, double p) const;

 private:
  NodeId nodeCount_;
  std::shared_ptr<const std::vector<InstanceLayer>> layers_;
  std::vector<std::string> notices_;
  Constraints constraints_;
  std::uint64_t identity_;
  std::vector<double> unavoidable_;
  std::vector<double> totalWeights_;
  bool probability_ = false;
  bool unweighted_ = false;
  bool triangle_ = false;
  bool repulsion_ = false;
};

/// The number of unordered pairs among `count` things.
inline std::int64_t pairsAmong(std::int64_t count) {
  return count * (count - 1) / 2;
}

}  // namespace lamina
