#include "engine/model/disagreement.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/model/missing_pairs.h"

namespace lamina {
namespace {

// Sums of masses are subtracted from each other, so they carry spare digits. Whole numbers stay exact.
using MassSum = long double;

// The two kinds of distances. Each gives a pair's closeness 1 − x, for pairs in the order of pairBefore, and
// shows each node of a layer, the last first, with Σ mass × closeness over the nodes after it.
class ClusterDistances {
 public:
  explicit ClusterDistances(const Clustering& clustering) : clustering_(clustering) {}

  double closeness(NodeId u, NodeId v) const { return clustering_[u] == clustering_[v] ? 1 : 0; }

  template <typename Visit>
  void forEachCloseMass(const LayerMasses& masses, const Visit& visit) {
    massOfCluster_.resize(clustering_.size());
    for (std::size_t index = masses.nodes().size(); index-- > 0;) {
      const NodeMass& entry = masses.nodes()[index];
      MassSum& later = massOfCluster_[clustering_[entry.node]];
      visit(entry, later);
      later += entry.mass;
    }
    for (const NodeMass& entry : masses.nodes()) massOfCluster_[clustering_[entry.node]] = 0;
  }

 private:
  const Clustering& clustering_;
  std::vector<MassSum> massOfCluster_;
};

class MetricDistances {
 public:
  explicit MetricDistances(const Metric& metric) : metric_(metric) {}

  double closeness(NodeId u, NodeId v) {
    if (u != last_.u || v <= last_.v) rest_ = nearAfter(u);
    last_ = {u, v};
    while (!rest_.empty() && rest_.front().node < v) rest_ = rest_.subspan(1);
    return !rest_.empty() && rest_.front().node == v ? 1.0 - rest_.front().distance : 0;
  }

  template <typename Visit>
  void forEachCloseMass(const LayerMasses& masses, const Visit& visit) const {
    for (auto entry = masses.nodes().rbegin(); entry != masses.nodes().rend(); ++entry) {
      MassSum later = 0;
      for (const auto& [node, distance] : nearAfter(entry->node)) later += masses[node] * (1.0 - distance);
      visit(*entry, later);
    }
  }

 private:
  std::span<const Metric::Neighbour> nearAfter(NodeId node) const {
    const std::span<const Metric::Neighbour> near = metric_.near(node);
    return {std::ranges::upper_bound(near.begin(), near.end(), node, {}, &Metric::Neighbour::node),
            near.end()};
  }

  const Metric& metric_;
  Edge last_{-1, -1};
  std::span<const Metric::Neighbour> rest_;
};

// Pays one layer after another, in the same memory.
template <typename Distances>
class Payer {
 public:
  Payer(NodeId nodeCount, Distances distances)
      : nodeCount_(nodeCount), distances_(std::move(distances)), masses_(nodeCount) {}

  // Adds only terms that are not negative, so a small disagreement beside large weights keeps its digits.
  Payment pay(const InstanceLayer& layer) {
    const bool unlistedWeigh = layer.missing.negative > 0;
    const bool evenMasses = layer.masses.empty() && layer.present.empty();
    if (unlistedWeigh && !evenMasses) loadMasses(layer);
    Payment sum;
    MassSum listedCloseness = 0;
    for (const Edge& pair : layer.pairs) {
      const double closeness = distances_.closeness(pair.u, pair.v);
      if (closeness == 0 && pair.positive == 0) continue;  // Most pairs of a dense layer.
      const double shared = std::min(pair.positive, pair.negative);
      sum.splitAttraction += (pair.positive - shared) * (1 - closeness);
      sum.joinedRepulsion += (pair.negative - shared) * closeness;
      sum.sharedOfListedApart += shared * (1 - closeness);
      sum.sharedOfListedTogether += shared * closeness;
      listedCloseness += closeness;
      if (unlistedWeigh && !evenMasses && closeness > 0 && masses_[pair.u] > 0)
        listedCloseMass_[pair.u] += masses_[pair.v] * closeness;
    }
    if (!unlistedWeigh) return sum;
    const MassSum products =
        evenMasses ? unlistedPart(closenessOfAll(layer), listedCloseness) : unlistedProducts();
    sum.joinedRepulsion += unitRepulsion(layer) * static_cast<double>(products);
    sum.sharedOfUnlistedTogether = layer.missing.positive * static_cast<double>(products);
    return sum;
  }

  std::vector<Payment> pay(std::span<const InstanceLayer> layers) {
    std::vector<Payment> all;
    all.reserve(layers.size());
    for (const InstanceLayer& layer : layers) all.push_back(pay(layer));
    return all;
  }

 private:
  // What is left of a close mass when all its pairs are listed, and so counts as none.
  static constexpr MassSum kMassRounding = 1e-17L;

  static MassSum unlistedPart(MassSum all, MassSum listed) {
    return all - listed > kMassRounding * all ? all - listed : 0;
  }

  void loadMasses(const InstanceLayer& layer) {
    masses_.load(layer);
    listedCloseMass_.resize(nodeCount_);
  }

  // Σ mass × mass × closeness over the unlisted pairs of the loaded layer.
  MassSum unlistedProducts() {
    MassSum products = 0;
    distances_.forEachCloseMass(masses_, [&](const NodeMass& entry, MassSum closeMass) {
      products += entry.mass * unlistedPart(closeMass, std::exchange(listedCloseMass_[entry.node], 0));
    });
    return products;
  }

  // It serves all layers whose masses are 1, so that each takes time only for the pairs that it lists.
  MassSum closenessOfAll(const InstanceLayer& evenLayer) {
    if (!closenessOfAll_) {
      loadMasses(evenLayer);
      closenessOfAll_ = unlistedProducts();
    }
    return *closenessOfAll_;
  }

  NodeId nodeCount_;
  Distances distances_;
  LayerMasses masses_;
  std::optional<MassSum> closenessOfAll_;
  std::vector<MassSum> listedCloseMass_;
};

}  // namespace

std::vector<Payment> payments(std::span<const InstanceLayer> layers, const Clustering& clustering) {
  return Payer(static_cast<NodeId>(clustering.size()), ClusterDistances(clustering)).pay(layers);
}

std::vector<Payment> payments(std::span<const InstanceLayer> layers, const Metric& metric) {
  return Payer(metric.nodeCount(), MetricDistances(metric)).pay(layers);
}

PairWeights unlistedTotal(const InstanceLayer& layer, NodeId nodeCount) {
  if (layer.missing.negative == 0) return {};
  const LayerMasses masses(nodeCount, layer);
  MassSum products = 0;
  MassSum earlier = 0;
  for (const NodeMass& entry : masses.nodes()) {
    products += entry.mass * earlier;
    earlier += entry.mass;
  }
  for (const Edge& pair : layer.pairs) products -= MassSum{masses[pair.u]} * masses[pair.v];
  const double unlisted = std::max(static_cast<double>(products), 0.0);
  return {layer.missing.positive * unlisted, layer.missing.negative * unlisted};
}

}  // namespace lamina
