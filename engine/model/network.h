#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace lamina {

/// A node's position in Network::nodes.
using NodeId = std::int32_t;

/// An unordered pair, u < v, with its finite, non-negative weights for and against being together.
/// A plain weight w is stored as `positive` if w > 0 and as `negative` if w < 0.
struct Edge {
  NodeId u = 0;
  NodeId v = 0;
  double positive = 0;
  double negative = 0;

  bool operator==(const Edge&) const = default;
};

/// The order of edges within a layer.
inline bool pairBefore(const Edge& a, const Edge& b) {
  return a.u != b.u ? a.u < b.u : a.v < b.v;
}

struct NodePair {
  NodeId u = 0;
  NodeId v = 0;

  bool operator==(const NodePair&) const = default;
  std::strong_ordering operator<=>(const NodePair& other) const {
    return u != other.u ? u <=> other.u : v <=> other.v;
  }
};

/// What one observation of a layer is, and how its edges follow from them.
enum class ObservationKind {
  Pairs,        ///< The edges were given. A pair, with all its layers, is one observation.
  Gatherings,   ///< Those seen together. A pair weighs x, the number of gatherings that hold both,
  SimpleRatio,  ///< or x over the number that hold either,
  HalfWeight,   ///< or x over the mean of the numbers that hold each.
  Choices,      ///< A roll call. It counts for the pairs that took one side, and against the others.
  Moments,      ///< One value of each signal, in the order of time. A pair weighs its correlation.
  WholeLayer,   ///< The layer is one observation, as a clustering is.
};

/// What a layer's edges were worked out from. The statistics resample these, since the pairs of one flock are
/// not independent. `Pairs` and `WholeLayer` list nothing.
struct Observations {
  /// The side of a member that agrees with nobody.
  static constexpr int kLoneSide = -1;

  ObservationKind kind = ObservationKind::Pairs;
  std::vector<std::uint64_t> ends;  ///< For each observation, where its entries end.
  std::vector<NodeId> nodes;        ///< By entry. Every moment has the same nodes in the same order.
  std::vector<double> values;       ///< By entry: the side or the signal. Empty for gatherings.

  bool operator==(const Observations&) const = default;
};

struct Layer {
  std::string name;
  std::vector<Edge> edges;            ///< Sorted by pairBefore, each pair once.
  std::vector<NodeId> isolatedNodes;  ///< Nodes that appear in this layer without an edge.
  /// The file gave every pair a value, as a matrix does, so an unlisted pair stands for a written 0.
  bool unlistedAreZero = false;
  /// Pairs of which nothing is known, as with NA in a matrix. They weigh nothing under any rule. Sorted, with
  /// u < v, and none of them is an edge.
  std::vector<NodePair> unobserved;
  /// The statistics pass over them if they no longer give `edges`.
  Observations observations;

  bool operator==(const Layer&) const = default;
};

struct Attribute {
  std::string name;
  std::vector<std::string> values;  ///< One for each node; empty where unknown.

  bool operator==(const Attribute&) const = default;
};

/// What the weights of a network stand for. It decides the default evidence rule.
enum class WeightKind {
  Plain,          ///< One number an edge, which may be negative.
  ForAndAgainst,  ///< Explicit positive and negative columns.
  Clusterings,    ///< Each layer is a clustering: an edge of weight 1 joins items of one cluster.
};

/// What the files say. All text is UTF-8; node names are distinct, and so are layer names.
struct Network {
  std::vector<std::string> nodes;
  std::vector<Layer> layers;
  std::vector<Attribute> attributes;
  WeightKind weightKind = WeightKind::Plain;
  /// It comes from a project of a version that kept no observations, so it may have had some.
  bool observationsLost = false;

  NodeId nodeCount() const { return static_cast<NodeId>(nodes.size()); }
  bool operator==(const Network&) const = default;
};

}  // namespace lamina
