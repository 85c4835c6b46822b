#include "engine/analysis/pins.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "engine/model/check.h"
#include "engine/model/missing_pairs.h"

namespace lamina {
namespace {

using PairKey = std::pair<NodeId, NodeId>;

PairKey keyOfPair(const NodePair& pair) {
  return std::minmax(pair.u, pair.v);
}

// For each node, its net weight w+ − w− over all layers to the other nodes whose label is wanted[node].
std::vector<double> pullsTowards(const Instance& instance, const Clustering& labels,
                                 const Clustering& wanted) {
  std::vector<double> pulls(labels.size());
  LayerMasses masses(instance.nodeCount());
  std::vector<double> massOfLabel(labels.size() + 1);
  for (const InstanceLayer& layer : instance.layers()) {
    masses.load(layer);
    for (const auto& [node, mass] : masses.nodes()) massOfLabel[labels[node]] += mass;
    for (const auto& [node, mass] : masses.nodes()) {
      const double ofOthers = massOfLabel[wanted[node]] - (labels[node] == wanted[node] ? mass : 0);
      pulls[node] -= unitRepulsion(layer) * mass * ofOthers;
    }
    for (const NodeMass& entry : masses.nodes()) massOfLabel[labels[entry.node]] = 0;
    for (const Edge& pair : layer.pairs) {
      const double beyondUnlisted = pair.positive - pair.negative + masses.repulsion(pair.u, pair.v);
      if (labels[pair.v] == wanted[pair.u]) pulls[pair.u] += beyondUnlisted;
      if (labels[pair.u] == wanted[pair.v]) pulls[pair.v] += beyondUnlisted;
    }
  }
  return pulls;
}

// The nodes that have a listed pair for being with `node` in some layer.
std::vector<NodeId> nodesAttracting(const Instance& instance, NodeId node) {
  std::set<NodeId> found;
  for (const InstanceLayer& layer : instance.layers()) {
    for (const Edge& pair : layer.pairs) {
      if (pair.positive > pair.negative && (pair.u == node || pair.v == node))
        found.insert(pair.u + pair.v - node);
    }
  }
  return {found.begin(), found.end()};
}

// Chooses companions and rivals under one clustering.
class PinMaker {
 public:
  // The nodes of `pinned` stand for no group, since they may be in theirs against the evidence.
  PinMaker(const Instance& instance, const Clustering& clustering, std::vector<NodeId> pinned)
      : instance_(instance),
        clustering_(clustering),
        pinned_(std::move(pinned)),
        members_(clusterMembers(clustering)),
        firmness_(pullsTowards(instance, clustering, clustering)) {}

  Pin pinOf(std::vector<NodeId> nodes) const {
    LAMINA_CHECK(!nodes.empty());
    const ClusterId home = clustering_[nodes.front()];
    Pin pin{.nodes = std::move(nodes)};
    if (members_[home].size() == 1) {
      pin.rivals = nodesAttracting(instance_, pin.nodes.front());
      return pin;
    }
    const std::vector<double> pulls = pullsOfClusters(pin.nodes);
    for (ClusterId cluster = 0; cluster < pulls.size(); ++cluster) {
      if (cluster == home || pulls[cluster] <= std::max(pulls[home], 0.0)) continue;
      std::ranges::copy(standInsOf(cluster, pin.nodes, pulls[cluster] - pulls[home]),
                        std::back_inserter(pin.rivals));
    }
    pin.companions = standInsOf(home, pin.nodes, -holdOf(home, pulls));
    return pin;
  }

 private:
  // By cluster, the net weight between the nodes and its other members.
  std::vector<double> pullsOfClusters(const std::vector<NodeId>& nodes) const {
    Clustering isAmong(clustering_.size(), 0);
    for (const NodeId node : nodes) isAmong[node] = 1;
    const std::vector<double> pulls = pullsTowards(instance_, isAmong, Clustering(clustering_.size(), 1));
    std::vector<double> sums(members_.size());
    for (NodeId node = 0; node < pulls.size(); ++node)
      sums[clustering_[node]] += isAmong[node] == 1 ? 0 : pulls[node];
    return sums;
  }

  // What it would cost the nodes of these pulls to leave `home` for the best other place, or to be alone.
  static double holdOf(ClusterId home, std::vector<double> pulls) {
    const double ofHome = std::exchange(pulls[home], 0);
    return ofHome - std::ranges::max(pulls);
  }

  std::vector<NodeId> firmestFirst(ClusterId cluster, const std::vector<NodeId>& leftOut) const {
    std::vector<NodeId> nodes;
    std::ranges::set_difference(members_[cluster], leftOut, std::back_inserter(nodes));
    std::ranges::stable_sort(nodes, {}, [&](NodeId node) {
      return std::pair(std::ranges::binary_search(pinned_, node), -firmness_[node]);
    });
    return nodes;
  }

  // A search can get round a pin by taking the nodes that stand for a group out of it, and gains `temptation`
  // by that. So their number doubles until it would cost clearly more, or until they are most of the group.
  std::vector<NodeId> standInsOf(ClusterId cluster, const std::vector<NodeId>& leftOut,
                                 double temptation) const {
    // Their friends would follow them, which makes it cheaper than it looks.
    constexpr double kSafetyFactor = 3;
    const std::vector<NodeId> candidates = firmestFirst(cluster, leftOut);
    if (candidates.empty()) return {};
    const std::ptrdiff_t most = std::ssize(candidates) / 2 + 1;
    for (std::ptrdiff_t count = 1;; count = std::min(2 * count, most)) {
      std::vector<NodeId> standIns(candidates.begin(), candidates.begin() + count);
      if (count == most || holdOf(cluster, pullsOfClusters(standIns)) >= kSafetyFactor * temptation)
        return standIns;
    }
  }

  const Instance& instance_;
  const Clustering& clustering_;
  std::vector<NodeId> pinned_;
  std::vector<std::vector<NodeId>> members_;
  std::vector<double> firmness_;  // A node's net weight to the other members of its cluster.
};

}  // namespace

Constraints Pin::pairs() const {
  Constraints all;
  const NodeId hub = nodes.front();
  for (const NodeId node : std::span(nodes).subspan(1)) all.together.push_back({hub, node});
  for (const NodeId node : companions) all.together.push_back({hub, node});
  for (const NodeId node : rivals) all.apart.push_back({hub, node});
  return all;
}

std::vector<NodeId> pinnedNodes(const Pins& pins) {
  std::vector<NodeId> nodes;
  for (const Pin& pin : pins) nodes.insert(nodes.end(), pin.nodes.begin(), pin.nodes.end());
  std::ranges::sort(nodes);
  return nodes;
}

std::vector<NodeId> pinnedNodesKeptBy(const Pins& pins, const Clustering& clustering) {
  Pins kept;
  std::ranges::copy_if(pins, std::back_inserter(kept),
                       [&](const Pin& pin) { return pin.isKeptBy(clustering); });
  return pinnedNodes(kept);
}

Pins withReleased(Pins pins, const std::vector<NodeId>& nodes) {
  for (Pin& pin : pins)
    std::erase_if(pin.nodes, [&](NodeId node) { return std::ranges::binary_search(nodes, node); });
  std::erase_if(pins, [](const Pin& pin) { return pin.nodes.empty(); });
  return pins;
}

Pins withPinned(Pins pins, const Instance& instance, const Clustering& clustering,
                const std::vector<NodeId>& nodes, Control& control) {
  return pinsAfterMove(std::move(pins), instance, clustering, clustering, nodes, control);
}

Pins pinsAfterMove(Pins pins, const Instance& instance, const Clustering& before, const Clustering& after,
                   const std::vector<NodeId>& moved, Control& control) {
  LAMINA_CHECK(std::ranges::is_sorted(moved));
  pins = withReleased(std::move(pins), moved);
  std::vector<NodeId> pinned;
  std::ranges::merge(pinnedNodes(pins), moved, std::back_inserter(pinned));
  const PinMaker maker(instance, after, std::move(pinned));
  for (Pin& pin : pins) {
    if (pin.isKeptBy(before) && !pin.isKeptBy(after)) pin = maker.pinOf(pin.nodes);
  }
  std::map<ClusterId, std::vector<NodeId>> movedByCluster;
  for (const NodeId node : moved) movedByCluster[after[node]].push_back(node);
  for (auto& [cluster, nodes] : movedByCluster) {
    control.throwIfStopped();
    pins.push_back(maker.pinOf(std::move(nodes)));
  }
  return pins;
}

Constraints withPairsOf(const Pins& pins, Constraints constraints) {
  for (const Pin& pin : pins) {
    const Constraints pairs = pin.pairs();
    std::ranges::copy(pairs.together, std::back_inserter(constraints.together));
    std::ranges::copy(pairs.apart, std::back_inserter(constraints.apart));
  }
  return constraints;
}

Constraints withoutPairsOf(const Pins& pins, Constraints constraints) {
  if (pins.empty()) return constraints;
  const Constraints ofPins = withPairsOf(pins, {});
  for (const auto side : {&Constraints::together, &Constraints::apart}) {
    std::map<PairKey, int> owed;
    for (const NodePair& pair : ofPins.*side) ++owed[keyOfPair(pair)];
    // From the end, where they were added.
    std::vector<NodePair>& pairs = constraints.*side;
    std::ranges::reverse(pairs);
    std::erase_if(pairs, [&](const NodePair& pair) { return owed[keyOfPair(pair)]-- > 0; });
    std::ranges::reverse(pairs);
  }
  return constraints;
}

bool includesPairs(const Constraints& all, const Constraints& some) {
  const auto includes = [](const std::vector<NodePair>& many, const std::vector<NodePair>& few) {
    std::set<PairKey> known;
    for (const NodePair& pair : many) known.insert(keyOfPair(pair));
    return std::ranges::all_of(few, [&](const NodePair& pair) { return known.contains(keyOfPair(pair)); });
  };
  return some.empty() || (includes(all.together, some.together) && includes(all.apart, some.apart));
}

}  // namespace lamina
