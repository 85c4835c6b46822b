#include "engine/relax/packing_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/random.h"
#include "engine/relax/pair_variables.h"
#include "engine/relax/tune.h"

namespace lamina {
namespace {

// Sends each pair's repulsion along attractive paths, within the edges' attractions. Every unit sent adds
// one unit to the bound.
class Packing {
 public:
  Packing(const PairTable& table, std::span<const double> multipliers, double p, const Job& job)
      : table_(table),
        multipliers_(multipliers),
        job_(job),
        sum_(table, multipliers, p),
        room_(table.edges().size()),
        back_(table.nodeCount()),
        mark_(table.nodeCount()),
        below_(table.nodeCount()) {
    weighPairs();
  }

  // Short cycles first, since they use the least attraction.
  void packListedPairs(double work) {
    const double end = work_ + work;
    for (int longest = 2; longest <= 16 && !demands_.empty(); longest += longest < 6 ? 1 : 10) {
      for (Demand& demand : demands_) {
        if (work_ > end || job_.shouldStop()) return;
        while (demand.amount > 0 && send(demand, longest)) {
        }
      }
      std::erase_if(demands_, [](const Demand& demand) { return demand.amount <= 0; });
    }
  }

  // A spanning tree routes all pairs of a cluster at once, so this never looks at the missing pairs singly.
  void packMissingPairs(const Clustering& clusters, double work) {
    std::vector<Group> groups = groupsOf(clusters);
    const double end = work_ + work;
    Random random(1);
    while (!groups.empty()) {
      for (Group& group : groups) {
        if (work_ > end || job_.shouldStop()) return;
        routeTree(group, clusters, random);
      }
      std::erase_if(groups, [](const Group& group) { return group.repulsion <= 0 || group.failures > 10; });
    }
  }

  double bound() const { return sum_.value() * (1 - 1e-11); }

 private:
  struct Demand {
    NodeId u;
    NodeId v;
    double amount;
  };
  struct Group {
    std::vector<NodeId> nodes;
    double repulsion;  // What each of its unlisted pairs has left to send.
    int failures = 0;
  };

  void weighPairs() {
    std::vector<double> net(table_.layerCount());
    PairTable::EdgeId edge = 0;
    for (NodeId u = 0; u < table_.nodeCount(); ++u) {
      for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
        table_.netWeights(u, table_.partner(pair), pair, net);
        double together = 0;
        double apart = 0;
        for (int layer = 0; layer < net.size(); ++layer) {
          (net[layer] > 0 ? apart : together) += multipliers_[layer] * std::abs(net[layer]);
        }
        sum_.add(std::min(together, apart));
        if (together > apart) demands_.push_back({u, table_.partner(pair), together - apart});
        if (edge < room_.size() && table_.edges()[edge].pair == pair)
          room_[edge++] = std::max(apart - together, 0.0);
      }
    }
  }

  // Grows balls from both ends, the cheaper one first, until they meet.
  bool send(Demand& demand, int longest) {
    stamp_ += 2;
    std::vector<NodeId> rims[2] = {{demand.u}, {demand.v}};
    std::size_t rimLinks[2] = {table_.links(demand.u).size(), table_.links(demand.v).size()};
    mark_[demand.u] = stamp_;
    mark_[demand.v] = stamp_ + 1;
    for (int length = 1; length <= longest; ++length) {
      const int side = rimLinks[1] < rimLinks[0] ? 1 : 0;
      work_ += 20 + static_cast<double>(std::exchange(rimLinks[side], 0));
      for (const NodeId node : std::exchange(rims[side], {})) {
        for (const PairTable::Link& link : table_.links(node)) {
          if (mark_[link.node] == stamp_ + side || room_[link.edge] <= 0) continue;
          if (mark_[link.node] == stamp_ + 1 - side) {
            sendAlong(demand, node, link);
            return true;
          }
          mark_[link.node] = stamp_ + side;
          back_[link.node] = {node, link.edge};
          rims[side].push_back(link.node);
          rimLinks[side] += table_.links(link.node).size();
        }
      }
      if (rims[side].empty()) demand.amount = 0;
      if (rims[side].empty()) break;
    }
    return false;
  }

  void sendAlong(Demand& demand, NodeId meeting, PairTable::Link across) {
    std::vector<PairTable::EdgeId> path{across.edge};
    for (NodeId node : {meeting, across.node}) {
      for (; node != demand.u && node != demand.v; node = back_[node].node) path.push_back(back_[node].edge);
    }
    double amount = demand.amount;
    for (const auto edge : path) amount = std::min(amount, room_[edge]);
    for (const auto edge : path) room_[edge] -= amount;
    demand.amount -= amount;
    sum_.add(amount);
  }

  std::vector<Group> groupsOf(const Clustering& clusters) const {
    std::vector<Group> groups;
    if (!table_.hasMissingRepulsion()) return groups;
    for (std::vector<NodeId>& nodes : clusterMembers(clusters)) {
      if (nodes.size() < 3) continue;
      double repulsion = 0;
      for (int layer = 0; layer < table_.layerCount(); ++layer) {
        const auto present = [&](NodeId node) { return table_.isPresent(layer, node); };
        if (std::all_of(nodes.begin(), nodes.end(), present))
          repulsion += multipliers_[layer] * table_.missingRepulsion(layer);
      }
      if (repulsion > 0) groups.push_back({std::move(nodes), repulsion});
    }
    return groups;
  }

  // A breadth-first tree within the cluster, over the edges that have room to spare.
  std::vector<NodeId> growTree(NodeId root, const Clustering& clusters, double leastRoom) {
    stamp_ += 2;
    std::vector<NodeId> tree{root};
    mark_[root] = stamp_;
    for (std::size_t next = 0; next < tree.size(); ++next) {
      below_[tree[next]] = 1;
      for (const PairTable::Link& link : table_.links(tree[next])) {
        if (clusters[link.node] != clusters[root] || mark_[link.node] == stamp_ ||
            room_[link.edge] <= leastRoom)
          continue;
        mark_[link.node] = stamp_;
        back_[link.node] = {tree[next], link.edge};
        tree.push_back(link.node);
      }
      work_ += 20 + static_cast<double>(table_.links(tree[next]).size());
    }
    for (std::size_t index = tree.size() - 1; index > 0; --index)
      below_[back_[tree[index]].node] += below_[tree[index]];
    return tree;
  }

  void routeTree(Group& group, const Clustering& clusters, Random& random) {
    const auto groupSize = static_cast<double>(group.nodes.size());
    const NodeId root = group.nodes[random.below(group.nodes.size())];
    const std::vector<NodeId> tree = growTree(root, clusters, TUNE("LR", 0.05) * group.repulsion * groupSize);
    const auto size = static_cast<double>(tree.size());
    group.failures = size < 0.7 * groupSize ? group.failures + 1 : 0;
    if (group.failures > 0) return;
    double unlisted = size * (size - 1) / 2;
    double amount = group.repulsion;
    const auto pairsThrough = [&](NodeId node) { return below_[node] * (size - below_[node]); };
    for (const NodeId node : tree) {
      for (auto pair = table_.firstPair(node); pair < table_.firstPair(node + 1); ++pair) {
        unlisted -= mark_[table_.partner(pair)] == stamp_ ? 1 : 0;
      }
      if (node != root) amount = std::min(amount, room_[back_[node].edge] / pairsThrough(node));
    }
    if (amount < group.repulsion) amount *= TUNE("TA", 0.5);
    for (const NodeId node : tree) {
      if (node != root) room_[back_[node].edge] -= amount * pairsThrough(node);
    }
    group.repulsion -= amount;
    sum_.add(amount * unlisted);
  }

  const PairTable& table_;
  std::span<const double> multipliers_;
  const Job& job_;
  BoundSum sum_;
  std::vector<double> room_;
  std::vector<Demand> demands_;
  std::vector<PairTable::Link> back_;
  std::vector<std::int64_t> mark_;
  std::vector<NodeId> below_;
  std::int64_t stamp_ = 0;
  double work_ = 0;
};

}  // namespace

double packingBound(const PairTable& table, double p, std::span<const double> multipliers,
                    const Clustering& guide, double work, const Job& job) {
  Packing packing(table, multipliers, p, job);
  packing.packListedPairs(work);
  packing.packMissingPairs(guide, work);
  return packing.bound();
}

}  // namespace lamina
