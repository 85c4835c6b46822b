#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/model/instance.h"

// What the pairs weigh that a layer does not list: InstanceLayer::missing times the two nodes' masses. All
// that needs those weights gets them here, either a layer or a node at a time.
namespace lamina {

/// How much more an unlisted pair of two nodes of mass 1 weighs against than for.
inline double unitRepulsion(const InstanceLayer& layer) {
  return layer.missing.negative - layer.missing.positive;
}

/// Whether the two layers give every node the same mass.
inline bool haveSameMasses(const InstanceLayer& first, const InstanceLayer& second) {
  return first.present == second.present && first.masses == second.masses;
}

/// The masses of one layer at a time, each found in constant time.
class LayerMasses {
 public:
  explicit LayerMasses(NodeId nodeCount) : byNode_(nodeCount) {}
  LayerMasses(NodeId nodeCount, const InstanceLayer& layer) : LayerMasses(nodeCount) { load(layer); }

  /// If the layer's unlisted pairs weigh nothing, no node has a mass.
  void load(const InstanceLayer& layer);

  double operator[](NodeId node) const { return byNode_[node]; }
  /// The nodes of mass above 0, in order.
  std::span<const NodeMass> nodes() const { return nodes_; }
  /// What the pair would weigh, were it unlisted.
  PairWeights weights(NodeId u, NodeId v) const;
  /// How much more of that is against than for.
  double repulsion(NodeId u, NodeId v) const {
    return (unit_.negative - unit_.positive) * byNode_[u] * byNode_[v];
  }

 private:
  PairWeights unit_;
  std::vector<double> byNode_;
  std::vector<NodeMass> nodes_;
};

/// Layers that give every node the same mass share one *mass set*, so that a sum of masses serves them all.
struct SetMass {
  std::int32_t set;
  double mass;
};

/// For each node, its masses above 0 in the order of their sets. A node may stand for a group of nodes.
struct MassTable {
  int setCount = 0;
  std::vector<std::size_t> first{0};
  std::vector<SetMass> entries;

  std::span<const SetMass> of(NodeId node) const {
    return {entries.data() + first[node], entries.data() + first[node + 1]};
  }
  /// For a walk over nodes in no order: `soon` is due in a few steps, and `later` in twice as many.
  /// Like every function that only prefetches, it must be inlined: GCC finds no effect and drops the call.
  [[gnu::always_inline]] void prefetch(NodeId soon, NodeId later) const {
    constexpr std::size_t kMassesAskedFor = 12;
    constexpr std::size_t kMassesInCacheLine = 4;
    __builtin_prefetch(&first[later]);
    const std::span<const SetMass> masses = of(soon);
    for (std::size_t index = 0; index < std::min(masses.size(), kMassesAskedFor); index += kMassesInCacheLine)
      __builtin_prefetch(&masses[index]);
  }
};

/// From each set's masses, which are sorted by node.
MassTable massTableOf(std::span<const std::span<const NodeMass>> sets, NodeId nodeCount);

/// The repulsion of unlisted pairs on all layers at once. Memory follows the masses above 0.
class MissingPairs {
 public:
  /// A layer whose unlisted pairs repel: by `repulsion` times the two nodes' masses in `set`.
  struct Charge {
    int layer;
    int set;
    double repulsion;
  };

  explicit MissingPairs(const Instance& instance);

  bool anyRepel() const { return !charges_.empty(); }
  std::span<const Charge> charges() const { return charges_; }
  const MassTable& masses() const { return masses_; }

  /// For each set, the repulsion of two nodes of mass 1 summed over its layers under `multipliers`.
  std::vector<double> ratesUnder(std::span<const double> multipliers) const;
  /// What the pair would repel, were it unlisted everywhere, under the multipliers that gave `rates`.
  double repulsion(NodeId u, NodeId v, std::span<const double> rates) const;
  /// The same with every multiplier 1.
  double repulsion(NodeId u, NodeId v) const { return repulsion(u, v, plainRates_); }
  /// What the pair would repel on one layer, were it unlisted there.
  double repulsionOn(int layer, NodeId u, NodeId v) const;
  /// Writes minus that for each layer.
  void netWeights(NodeId u, NodeId v, std::span<double> net) const;

  /// Calls visit(set, mass of u × mass of v) for each set in which both nodes have a mass.
  template <typename Visit>
  void forEachProduct(NodeId u, NodeId v, const Visit& visit) const {
    const std::span<const SetMass> others = masses_.of(v);
    auto other = others.begin();
    for (const auto& [set, mass] : masses_.of(u)) {
      while (other != others.end() && other->set < set) ++other;
      if (other != others.end() && other->set == set) visit(set, mass * other->mass);
    }
  }

 private:
  std::vector<Charge> charges_;
  std::vector<int> chargeOfLayer_;  // Its position in charges_, or −1.
  std::vector<std::vector<Charge>> chargesOfSet_;
  std::vector<double> plainRates_;
  MassTable masses_;
};

}  // namespace lamina
