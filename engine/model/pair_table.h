#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "engine/model/instance.h"

namespace lamina {

/// An instance arranged by pair, with net weights a = w+ − w−. Layer l's disagreement with distances x
/// is floor()[l] + Σ (a > 0 ? a x : −a (1 − x)).
///
/// A pair is an *edge* if it attracts (a > 0) on some layer. No good clustering joins two components of
/// the graph of edges, so pairs across components are left out.
class PairTable {
 public:
  using PairId = std::int32_t;
  using EdgeId = std::int32_t;
  static constexpr PairId kUnlisted = -1;

  struct Entry {
    std::int32_t layer;
    double net;
  };
  struct AttractivePair {
    NodeId u;
    NodeId v;
    PairId pair;
  };
  struct Link {
    NodeId node;
    EdgeId edge;
  };

  explicit PairTable(const Instance& instance);

  NodeId nodeCount() const { return static_cast<NodeId>(componentOf_.size()); }
  int layerCount() const { return static_cast<int>(floor_.size()); }
  const std::vector<double>& floor() const { return floor_; }

  /// The pairs {u, v > u} that some layer lists are firstPair(u) up to firstPair(u + 1), by v.
  PairId firstPair(NodeId u) const { return firstPair_[u]; }
  PairId pairCount() const { return firstPair_.back(); }
  NodeId partner(PairId pair) const { return partner_[pair]; }
  std::span<const Entry> entries(PairId pair) const {
    return {entries_.data() + firstEntry_[pair], entries_.data() + firstEntry_[pair + 1]};
  }
  PairId find(NodeId u, NodeId v) const;

  /// −a of the pairs that `layer` does not list, if both nodes are present in it.
  double missingRepulsion(int layer) const { return missingRepulsion_[layer]; }
  bool hasMissingRepulsion() const { return totalMissingRepulsion_ > 0; }
  /// Whether some node escapes the layer's missing repulsion.
  bool hasAbsentNodes(int layer) const { return !present_[layer].empty(); }
  bool isPresent(int layer, NodeId node) const { return present_[layer].empty() || present_[layer][node]; }
  bool covers(int layer, NodeId u, NodeId v) const { return isPresent(layer, u) && isPresent(layer, v); }

  /// Writes a for each layer. `pair` is find(u, v).
  void netWeights(NodeId u, NodeId v, PairId pair, std::span<double> net) const;
  /// The sum over layers of max(−a, 0).
  double repulsion(NodeId u, NodeId v) const;

  const std::vector<AttractivePair>& edges() const { return edges_; }
  std::span<const Link> links(NodeId node) const {
    return {links_.data() + firstLink_[node], links_.data() + firstLink_[node + 1]};
  }
  /// Largest first, each in the order of its nodes.
  const std::vector<std::vector<NodeId>>& components() const { return components_; }
  ClusterId componentOf(NodeId node) const { return componentOf_[node]; }

 private:
  void collectPairs(const Instance& instance);
  void linkEdges();

  std::vector<double> floor_;
  std::vector<double> missingRepulsion_;
  double totalMissingRepulsion_ = 0;
  std::vector<std::vector<bool>> present_;
  bool anyAbsent_ = false;
  Clustering componentOf_;
  std::vector<std::vector<NodeId>> components_;
  std::vector<PairId> firstPair_;
  std::vector<NodeId> partner_;
  std::vector<std::int32_t> firstEntry_;
  std::vector<Entry> entries_;
  std::vector<AttractivePair> edges_;
  std::vector<std::int32_t> firstLink_;
  std::vector<Link> links_;
};

/// Calls visit(u, pair, weights) for each listed pair in order, with its attraction and repulsion summed over
/// the layers under `multipliers`.
template <typename Visit>
void forEachWeighedPair(const PairTable& table, std::span<const double> multipliers, const Visit& visit) {
  std::vector<double> net(table.layerCount());
  for (NodeId u = 0; u < table.nodeCount(); ++u) {
    for (auto pair = table.firstPair(u); pair < table.firstPair(u + 1); ++pair) {
      table.netWeights(u, table.partner(pair), pair, net);
      PairWeights weights;
      for (int layer = 0; layer < net.size(); ++layer) {
        (net[layer] > 0 ? weights.positive : weights.negative) += multipliers[layer] * std::abs(net[layer]);
      }
      visit(u, pair, weights);
    }
  }
}

}  // namespace lamina
