#include "engine/bounds/packing_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/bounds/flow_certificate.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

// What the read of a link costs, for budgets, and what else costs in such reads.
constexpr double kStepsOfPackedRead = 3;
constexpr double kReadsOfExploredNode = 4;
constexpr double kReadsOfRim = 20;
constexpr double kReadsOfRoutedLink = 2;

// Cycles are tried with up to 2, 3, ..., 6 edges, and last with up to this many.
constexpr int kPathLengths[] = {2, 3, 4, 5, 6, 16};

// Sends demands greedily, and never more than an edge has *room* for: its capacity less its load so far. So
// nothing is overloaded, and all that is sent adds to the bound of flow_certificate.h.
class Packing {
 public:
  Packing(const PairTable& table, std::span<const double> multipliers, double p, const Job& job)
      : table_(table),
        multipliers_(multipliers),
        job_(job),
        p_(p),
        back_(table.nodeCount()),
        mark_(table.nodeCount()),
        missingRates_(table.missing().ratesUnder(multipliers)) {
    weighPairs();
  }

  // Short cycles first, since they use the least attraction.
  void packListedPairs(double allowed) {
    const double end = reads_ + allowed;
    for (const int longest : kPathLengths) {
      for (Demand& demand : demands_) {
        if (reads_ > end || job_.shouldStop()) return;
        while (demand.amount > 0 && send(demand, longest)) {
        }
      }
      std::erase_if(demands_, [](const Demand& demand) { return demand.amount <= 0; });
    }
  }

  // Each node sends half of its missing pairs' repulsion, to as many of the nearest as the work allows.
  void packMissingPairs(double allowed) {
    if (!table_.missing().anyRepel()) return;
    const double end = reads_ + allowed;
    reached_.resize(table_.nodeCount());
    std::vector<NodeId> sources = singletons(table_.nodeCount());
    Random(1).shuffle(sources);
    // Small components first: they leave the work that they do not need to the large ones.
    std::stable_sort(sources.begin(), sources.end(),
                     [&](NodeId a, NodeId b) { return table_.componentOf(a) > table_.componentOf(b); });
    for (std::size_t done = 0; done < sources.size() && reads_ < end && !job_.shouldStop(); ++done) {
      exploreFrom(sources[done], (end - reads_) / static_cast<double>(sources.size() - done));
      routeToSource();
    }
  }

  double bound() const { return certifiedBound(static_cast<double>(gain_), {}, multipliers_, p_); }

 private:
  struct Demand {
    NodeId u;
    NodeId v;
    double amount;
  };
  struct Reached {
    int depth = 0;
    double inwardRoom = 0;  // Of its hops towards the source.
    double flow = 0;        // What it and the nodes beyond it want to send.
    double accepted = 0;    // The share of that which arrives.
  };
  struct Hop {
    NodeId inner;
    NodeId outer;
    PairTable::EdgeId edge;
    double flow = 0;
  };

  void weighPairs() {
    WeighedPairs weighed(table_, multipliers_);
    gain_ = weighed.certain;
    room_ = std::move(weighed.capacities);
    for (NodeId u = 0; u < table_.nodeCount(); ++u) {
      for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
        if (weighed.demands[pair] > 0) demands_.push_back({u, table_.partner(pair), weighed.demands[pair]});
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
      reads_ += kReadsOfRim + static_cast<double>(std::exchange(rimLinks[side], 0));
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
    gain_ += amount;
  }

  double missingRepulsionOf(NodeId u, NodeId v) const {
    const bool listsOnlyEdges = table_.pairCount() == table_.edges().size();
    if (!listsOnlyEdges && table_.find(u, v) != PairTable::kUnlisted) return 0;
    return table_.missing().repulsion(u, v, missingRates_);
  }

  // Lists, breadth first, every hop of a shortest path over the edges that have room.
  void exploreFrom(NodeId source, double allowed) {
    stamp_ += 2;
    // Full edges are marked too, since a pair with an edge is not missing.
    for (const PairTable::Link& link : table_.links(source)) mark_[link.node] = stamp_ + 1;
    mark_[source] = stamp_;
    reached_[source] = {.accepted = 1};
    ball_.assign(1, source);
    hops_.clear();
    const double end = reads_ + allowed;
    for (std::size_t next = 0; next < ball_.size() && reads_ < end; ++next) {
      const NodeId inner = ball_[next];
      const int depth = reached_[inner].depth + 1;
      const std::size_t hopsBefore = hops_.size();
      for (const PairTable::Link& link : table_.links(inner)) {
        if (room_[link.edge] <= 0) continue;
        Reached& outer = reached_[link.node];
        if (mark_[link.node] != stamp_) {
          outer = {.depth = depth,
                   .flow = mark_[link.node] == stamp_ + 1 ? 0 : missingRepulsionOf(source, link.node) / 2};
          mark_[link.node] = stamp_;
          ball_.push_back(link.node);
        }
        if (outer.depth != depth) continue;
        outer.inwardRoom += room_[link.edge];
        hops_.push_back({inner, link.node, link.edge});
      }
      reads_ += kReadsOfExploredNode + static_cast<double>(table_.links(inner).size()) +
                kReadsOfRoutedLink * static_cast<double>(hops_.size() - hopsBefore);
    }
  }

  // Each node spreads its flow over its inward hops by their room. What a hop nearer the source then
  // has no room for is taken back all the way out.
  void routeToSource() {
    for (std::size_t index = hops_.size(); index-- > 0;) {
      Hop& hop = hops_[index];
      const Reached& outer = reached_[hop.outer];
      hop.flow = room_[hop.edge] * std::min(1.0, outer.flow / outer.inwardRoom);
      reached_[hop.inner].flow += hop.flow;
    }
    for (const Hop& hop : hops_) {
      const double sent = hop.flow * std::min(1.0, reached_[hop.inner].accepted);
      if (sent <= 0) continue;
      room_[hop.edge] -= sent;
      reached_[hop.outer].accepted += sent / reached_[hop.outer].flow;
    }
    gain_ += reached_[ball_.front()].flow;
  }

  const PairTable& table_;
  std::span<const double> multipliers_;
  const Job& job_;
  double p_;
  long double gain_ = 0;
  std::vector<double> room_;
  std::vector<Demand> demands_;
  std::vector<PairTable::Link> back_;
  std::vector<std::int64_t> mark_;
  std::vector<double> missingRates_;
  std::vector<Reached> reached_;
  std::vector<NodeId> ball_;
  std::vector<Hop> hops_;
  std::int64_t stamp_ = 0;
  double reads_ = 0;
};

}  // namespace

double packingBound(const PairTable& table, double p, std::span<const double> multipliers, double budget,
                    const Job& job) {
  Packing packing(table, multipliers, p, job);
  packing.packListedPairs(budget / kStepsOfPackedRead);
  packing.packMissingPairs(budget / kStepsOfPackedRead);
  return packing.bound();
}

}  // namespace lamina
