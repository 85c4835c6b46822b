#pragma once

#include <span>
#include <vector>

#include "engine/model/disagreement.h"
#include "engine/model/missing_pairs.h"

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

  /// What a pair weighs on the layers that do not list it.
  const MissingPairs& missing() const { return missing_; }

  /// For a walk over the pairs in their order that reads each partner's masses.
  [[gnu::always_inline]] void prefetchMassesAfter(PairId pair) const {
    constexpr PairId kAhead = 8;
    if (missing_.anyRepel() && pair + 2 * kAhead < pairCount())
      missing_.masses().prefetch(partner_[pair + kAhead], partner_[pair + 2 * kAhead]);
  }

  /// Writes a for each layer. `pair` is find(u, v).
  void netWeights(NodeId u, NodeId v, PairId pair, std::span<double> net) const;
  /// The sum over layers of max(−a, 0).
  double repulsion(NodeId u, NodeId v) const;

  /// Each layer's disagreement with a Clustering or a Metric that keeps the components apart. Labels must be
  /// below the node count.
  template <typename Distances>
  std::vector<double> disagreements(const Distances& distances) const {
    std::vector<double> totals = floor_;
    const std::vector<Payment> paid = payments(withinComponents_.layers(), distances);
    for (std::size_t layer = 0; layer < totals.size(); ++layer) totals[layer] += paid[layer].avoidable();
    return totals;
  }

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
  MissingPairs missing_;
  Clustering componentOf_;
  std::vector<std::vector<NodeId>> components_;
  Instance withinComponents_;
  std::vector<PairId> firstPair_;
  std::vector<NodeId> partner_;
  std::vector<std::int32_t> firstEntry_;
  std::vector<Entry> entries_;
  std::vector<AttractivePair> edges_;
  std::vector<std::int32_t> firstLink_;
  std::vector<Link> links_;
};

}  // namespace lamina
