#include "engine/analysis/explanation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <tuple>

#include "engine/model/disagreement.h"
#include "engine/model/errors.h"
#include "engine/model/missing_pairs.h"
#include "engine/model/norm.h"

namespace lamina {
namespace {

void requireFit(const Instance& instance, const Clustering& clustering) {
  if (clustering.size() != instance.nodeCount()) {
    throw InputError("a clustering needs one cluster for each node");
  }
}

template <typename Item, typename Before>
void keepFirst(std::vector<Item>& items, std::size_t limit, Before before) {
  const auto end = items.begin() + static_cast<std::ptrdiff_t>(std::min(limit, items.size()));
  std::partial_sort(items.begin(), end, items.end(), before);
  items.erase(end, items.end());
}

// The `limit` unlisted pairs within clusters that repel most. Heavy nodes come first, so a node's search
// ends at its first pair that is too light, and every pair passed over before is listed or was taken.
void addJoinedMissingPairs(const InstanceLayer& layer, const Clustering& clustering,
                           const std::vector<bool>& chosen, std::size_t limit,
                           std::vector<CostlyPair>& found) {
  const LayerMasses masses(static_cast<NodeId>(clustering.size()), layer);
  std::vector<NodeMass> heavyFirst(masses.nodes().begin(), masses.nodes().end());
  std::stable_sort(heavyFirst.begin(), heavyFirst.end(),
                   [](const NodeMass& a, const NodeMass& b) { return a.mass > b.mass; });
  std::vector<std::vector<NodeId>> members(clusterCount(clustering));
  for (const NodeMass& entry : heavyFirst) members[clustering[entry.node]].push_back(entry.node);

  const auto costlier = [](const CostlyPair& a, const CostlyPair& b) { return a.avoidable > b.avoidable; };
  std::priority_queue<CostlyPair, std::vector<CostlyPair>, decltype(costlier)> kept(costlier);
  std::vector<bool> searched(clustering.size());
  for (const NodeMass& entry : heavyFirst) {
    const NodeId node = entry.node;
    if (!chosen[node] || limit == 0) continue;
    searched[node] = true;
    for (const NodeId mate : members[clustering[node]]) {
      const Edge pair{std::min(node, mate), std::max(node, mate)};
      const double repulsion = masses.repulsion(pair.u, pair.v);
      if (kept.size() == limit && repulsion <= kept.top().avoidable) break;
      if (searched[mate] || std::binary_search(layer.pairs.begin(), layer.pairs.end(), pair, pairBefore))
        continue;
      kept.push({pair.u, pair.v, masses.weights(pair.u, pair.v).negative, repulsion, true, false});
      if (kept.size() > limit) kept.pop();
    }
  }
  for (; !kept.empty(); kept.pop()) found.push_back(kept.top());
}

/// By cluster and then layer: what it costs `node` to be with that cluster's other members rather than
/// apart from them. It covers the node's own cluster and those with which it has a listed pair.
std::map<ClusterId, std::vector<double>> joiningCosts(const Instance& instance, const Clustering& clustering,
                                                      NodeId node) {
  std::map<ClusterId, std::vector<double>> costs;
  const auto costsOf = [&](ClusterId cluster) -> std::vector<double>& {
    return costs.try_emplace(cluster, instance.layerCount(), 0.0).first->second;
  };
  costsOf(clustering[node]);
  for (const InstanceLayer& layer : instance.layers()) {
    for (const Edge& pair : layer.pairs) {
      if (pair.u == node || pair.v == node) costsOf(clustering[pair.u + pair.v - node]);
    }
  }
  LayerMasses masses(instance.nodeCount());
  std::vector<double> repulsions(clusterCount(clustering));
  for (int index = 0; index < instance.layerCount(); ++index) {
    const InstanceLayer& layer = instance.layer(index);
    masses.load(layer);
    std::fill(repulsions.begin(), repulsions.end(), 0);
    std::vector<bool> isListed(clustering.size());
    isListed[node] = true;
    for (const Edge& pair : layer.pairs) {
      if (pair.u != node && pair.v != node) continue;
      const NodeId other = pair.u + pair.v - node;
      isListed[other] = true;
      repulsions[clustering[other]] += pair.negative - pair.positive;
    }
    for (const NodeMass& other : masses.nodes()) {
      if (!isListed[other.node]) repulsions[clustering[other.node]] += masses.repulsion(node, other.node);
    }
    for (auto& [cluster, byLayer] : costs) byLayer[index] = repulsions[cluster];
  }
  return costs;
}

}  // namespace

std::vector<CostlyPair> costliestPairs(const Instance& instance, int layer, const Clustering& clustering,
                                       std::size_t limit, const std::vector<NodeId>& among) {
  requireFit(instance, clustering);
  const InstanceLayer& weights = instance.layers().at(layer);
  std::vector<bool> chosen(clustering.size(), among.empty());
  for (const NodeId node : among) chosen.at(node) = true;

  std::vector<CostlyPair> found;
  for (const Edge& pair : weights.pairs) {
    const bool together = clustering[pair.u] == clustering[pair.v];
    const double paid = together ? pair.negative : pair.positive;
    const double otherwise = together ? pair.positive : pair.negative;
    if (paid > otherwise && (chosen[pair.u] || chosen[pair.v])) {
      found.push_back({pair.u, pair.v, paid, paid - otherwise, together, true});
    }
  }
  if (unitRepulsion(weights) > 0) addJoinedMissingPairs(weights, clustering, chosen, limit, found);
  keepFirst(found, limit, [](const CostlyPair& a, const CostlyPair& b) {
    return std::tie(b.avoidable, b.listed, a.u, a.v) < std::tie(a.avoidable, a.listed, b.u, b.v);
  });
  return found;
}

double ClusterSupport::strength() const {
  const double total = insideFor + insideAgainst;
  return total > 0 ? (insideFor - insideAgainst) / total : 0;
}

std::vector<ClusterSupport> clusterSupport(const Instance& instance, const Clustering& clustering,
                                           ClusterId cluster) {
  requireFit(instance, clustering);
  Clustering onlyThis = singletons(instance.nodeCount());
  const auto first = static_cast<NodeId>(std::ranges::find(clustering, cluster) - clustering.begin());
  for (NodeId node = 0; node < clustering.size(); ++node) {
    if (clustering[node] == cluster) onlyThis[node] = first;
  }
  std::vector<ClusterSupport> supports;
  for (const Payment& paid : payments(instance.layers(), onlyThis)) {
    ClusterSupport support{.insideAgainst = paid.joinedRepulsion};
    for (const Edge& pair : instance.layers()[supports.size()].pairs) {
      const bool hasU = clustering[pair.u] == cluster;
      const bool hasV = clustering[pair.v] == cluster;
      if (hasU || hasV)
        (hasU && hasV ? support.insideFor : support.outwardFor) +=
            std::max(pair.positive - pair.negative, 0.0);
    }
    supports.push_back(support);
  }
  return supports;
}

std::vector<NodeMove> cheapestMoves(const Instance& instance, const Clustering& clustering, NodeId node,
                                    double p, std::size_t limit) {
  const std::vector<double> before = instance.disagreements(clustering);
  const double objective = norm(before, p);
  const ClusterId home = clustering.at(node);
  std::map<ClusterId, std::vector<double>> costs = joiningCosts(instance, clustering, node);
  if (std::count(clustering.begin(), clustering.end(), home) > 1) {
    costs[clusterCount(clustering)].resize(before.size());
  }
  const std::vector<double>& staying = costs.at(home);
  std::vector<NodeMove> moves;
  for (const auto& [target, joining] : costs) {
    if (target == home) continue;
    NodeMove move{.target = target, .disagreements = before};
    for (std::size_t layer = 0; layer < before.size(); ++layer) {
      move.disagreements[layer] = std::max(before[layer] + (joining[layer] - staying[layer]), 0.0);
    }
    move.objective = norm(move.disagreements, p);
    move.change = move.objective - objective;
    moves.push_back(std::move(move));
  }
  // At p = ∞ many moves leave the worst layer alone; the total tells them apart.
  keepFirst(moves, limit, [](const NodeMove& a, const NodeMove& b) {
    if (a.objective != b.objective) return a.objective < b.objective;
    return std::pair(norm(a.disagreements, 1), a.target) < std::pair(norm(b.disagreements, 1), b.target);
  });
  return moves;
}

std::vector<LayerPlace> placesByLayer(const Instance& instance, const Clustering& clustering, NodeId node) {
  requireFit(instance, clustering);
  const ClusterId home = clustering.at(node);
  std::map<ClusterId, std::vector<double>> costs = joiningCosts(instance, clustering, node);
  const ClusterId alone = clusterCount(clustering);
  costs[alone].resize(instance.layerCount());
  std::vector<LayerPlace> places;
  for (int layer = 0; layer < instance.layerCount(); ++layer) {
    // The same weights, added in another order, must not look like a saving.
    constexpr double kRoundingOfCosts = 1e-12;
    const double staying = costs.at(home)[layer];
    LayerPlace place{.cluster = home, .hasSay = false};
    for (const auto& [cluster, joining] : costs) {
      place.hasSay |= joining[layer] != 0;
      const double saving = staying - joining[layer];
      // Where joining gains nothing, the layer would as soon leave the node alone.
      const bool isCandidate = joining[layer] < 0 || cluster == alone;
      if (!isCandidate || saving <= place.saving + kRoundingOfCosts * std::abs(staying)) continue;
      place.cluster = cluster;
      place.saving = saving;
    }
    places.push_back(place);
  }
  return places;
}

}  // namespace lamina
