#include "engine/analysis/explanation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "engine/model/errors.h"
#include "engine/model/norm.h"

namespace lamina {
namespace {

void requireFit(const Instance& instance, const Clustering& clustering) {
  if (clustering.size() != instance.nodeCount()) {
    throw InputError("a clustering needs one cluster for each node");
  }
}

double missingRepulsion(const InstanceLayer& layer) {
  return layer.missing.negative - layer.missing.positive;
}

template <typename Item, typename Before>
void keepFirst(std::vector<Item>& items, std::size_t limit, Before before) {
  const auto end = items.begin() + static_cast<std::ptrdiff_t>(std::min(limit, items.size()));
  std::partial_sort(items.begin(), end, items.end(), before);
  items.erase(end, items.end());
}

// They all cost the same, so any `limit` of them will do. Every pair passed over is a listed one or was
// taken before, which keeps the search linear.
void addJoinedMissingPairs(const InstanceLayer& layer, const Clustering& clustering,
                           const std::vector<bool>& chosen, std::size_t limit,
                           std::vector<CostlyPair>& found) {
  std::vector<std::vector<NodeId>> present(clusterCount(clustering));
  for (NodeId node = 0; node < clustering.size(); ++node) {
    if (layer.isPresent(node)) present[clustering[node]].push_back(node);
  }
  for (NodeId node = 0; node < clustering.size(); ++node) {
    if (!chosen[node] || !layer.isPresent(node)) continue;
    for (const NodeId mate : present[clustering[node]]) {
      if (mate <= node && chosen[mate]) continue;
      const Edge pair{std::min(node, mate), std::max(node, mate)};
      if (std::binary_search(layer.pairs.begin(), layer.pairs.end(), pair, pairBefore)) continue;
      if (limit-- == 0) return;
      found.push_back({pair.u, pair.v, layer.missing.negative, missingRepulsion(layer), true, false});
    }
  }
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
  std::vector<NodeId> unlisted(clusterCount(clustering));
  for (int index = 0; index < instance.layerCount(); ++index) {
    const InstanceLayer& layer = instance.layer(index);
    std::fill(unlisted.begin(), unlisted.end(), 0);
    for (NodeId other = 0; other < clustering.size(); ++other) {
      if (other != node && layer.covers(node, other)) ++unlisted[clustering[other]];
    }
    for (const Edge& pair : layer.pairs) {
      if (pair.u != node && pair.v != node) continue;
      const ClusterId cluster = clustering[pair.u + pair.v - node];
      costsOf(cluster)[index] += pair.negative - pair.positive;
      if (layer.covers(pair.u, pair.v)) --unlisted[cluster];
    }
    for (auto& [cluster, byLayer] : costs) byLayer[index] += missingRepulsion(layer) * unlisted[cluster];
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
  if (missingRepulsion(weights) > 0) addJoinedMissingPairs(weights, clustering, chosen, limit, found);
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
  std::vector<NodeId> members;
  for (NodeId node = 0; node < clustering.size(); ++node) {
    if (clustering[node] == cluster) members.push_back(node);
  }
  std::vector<ClusterSupport> supports;
  for (const InstanceLayer& layer : instance.layers()) {
    ClusterSupport& support = supports.emplace_back();
    std::int64_t unlisted = pairsAmong(
        std::count_if(members.begin(), members.end(), [&](NodeId node) { return layer.isPresent(node); }));
    for (const Edge& pair : layer.pairs) {
      const bool hasU = clustering[pair.u] == cluster;
      const bool hasV = clustering[pair.v] == cluster;
      const double net = pair.positive - pair.negative;
      if (hasU && hasV) {
        (net > 0 ? support.insideFor : support.insideAgainst) += std::abs(net);
        if (layer.covers(pair.u, pair.v)) --unlisted;
      } else if ((hasU || hasV) && net > 0) {
        support.outwardFor += net;
      }
    }
    support.insideAgainst += missingRepulsion(layer) * static_cast<double>(unlisted);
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

}  // namespace lamina
