#pragma once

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

struct Layer {
  std::string name;
  std::vector<Edge> edges;            ///< Sorted by pairBefore, each pair once.
  std::vector<NodeId> isolatedNodes;  ///< Nodes that appear in this layer without an edge.
  /// The file gave every pair a value, as a matrix does, so an unlisted pair stands for a written 0.
  bool unlistedAreZero = false;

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

  NodeId nodeCount() const { return static_cast<NodeId>(nodes.size()); }
  bool operator==(const Network&) const = default;
};

}  // namespace lamina
