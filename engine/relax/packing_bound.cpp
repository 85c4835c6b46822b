#include "engine/relax/packing_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/random.h"
#include "engine/relax/pair_variables.h"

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
        missingRates_(table.missing().ratesUnder(multipliers)) {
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

  // Each node sends half of its missing pairs' repulsion, to as many of the nearest as the work allows.
  void packMissingPairs(double work) {
    if (!table_.missing().anyRepel()) return;
    const double end = work_ + work;
    reached_.resize(table_.nodeCount());
    std::vector<NodeId> sources = singletons(table_.nodeCount());
    Random(1).shuffle(sources);
    // Small components first: they leave the work that they do not need to the large ones.
    std::stable_sort(sources.begin(), sources.end(),
                     [&](NodeId a, NodeId b) { return table_.componentOf(a) > table_.componentOf(b); });
    for (std::size_t done = 0; done < sources.size() && work_ < end && !job_.shouldStop(); ++done) {
      exploreFrom(sources[done], (end - work_) / static_cast<double>(sources.size() - done));
      routeToSource();
    }
  }

  double bound() const { return sum_.value() * (1 - 1e-10); }

 private:
  struct Demand {
    NodeId u;
    NodeId v;
    double amount;
  };
  struct Reached {
    int depth = 0;
    double inwardRoom = 0;  // Of its steps towards the source.
    double flow = 0;        // What it and the nodes beyond it want to send.
    double accepted = 0;    // The share of that which arrives.
  };
  struct Step {
    NodeId inner;
    NodeId outer;
    PairTable::EdgeId edge;
    double flow = 0;
  };

  void weighPairs() {
    PairTable::EdgeId edge = 0;
    forEachWeighedPair(table_, multipliers_, [&](NodeId u, PairTable::PairId pair, PairWeights weights) {
      const double net = weights.positive - weights.negative;
      sum_.add(std::min(weights.positive, weights.negative));
      if (net < 0) demands_.push_back({u, table_.partner(pair), -net});
      if (edge < room_.size() && table_.edges()[edge].pair == pair) room_[edge++] = std::max(net, 0.0);
    });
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

  double missingRepulsionOf(NodeId u, NodeId v) const {
    const bool listsOnlyEdges = table_.pairCount() == table_.edges().size();
    if (!listsOnlyEdges && table_.find(u, v) != PairTable::kUnlisted) return 0;
    return table_.missing().repulsion(u, v, missingRates_);
  }

  // Lists, breadth first, every step of a shortest path over the edges that have room.
  void exploreFrom(NodeId source, double work) {
    stamp_ += 2;
    // Full edges are marked too, since a pair with an edge is not missing.
    for (const PairTable::Link& link : table_.links(source)) mark_[link.node] = stamp_ + 1;
    mark_[source] = stamp_;
    reached_[source] = {.accepted = 1};
    ball_.assign(1, source);
    steps_.clear();
    const double end = work_ + work;
    for (std::size_t next = 0; next < ball_.size() && work_ < end; ++next) {
      const NodeId inner = ball_[next];
      const int depth = reached_[inner].depth + 1;
      const std::size_t stepsBefore = steps_.size();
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
        steps_.push_back({inner, link.node, link.edge});
      }
      work_ += 4 + static_cast<double>(table_.links(inner).size() + 2 * (steps_.size() - stepsBefore));
    }
  }

  // Each node spreads its flow over its inward steps by their room. What a step nearer the source then
  // has no room for is taken back all the way out.
  void routeToSource() {
    for (std::size_t index = steps_.size(); index-- > 0;) {
      Step& step = steps_[index];
      const Reached& outer = reached_[step.outer];
      step.flow = room_[step.edge] * std::min(1.0, outer.flow / outer.inwardRoom);
      reached_[step.inner].flow += step.flow;
    }
    for (const Step& step : steps_) {
      const double sent = step.flow * std::min(1.0, reached_[step.inner].accepted);
      if (sent <= 0) continue;
      room_[step.edge] -= sent;
      reached_[step.outer].accepted += sent / reached_[step.outer].flow;
    }
    sum_.add(reached_[ball_.front()].flow);
  }

  const PairTable& table_;
  std::span<const double> multipliers_;
  const Job& job_;
  BoundSum sum_;
  std::vector<double> room_;
  std::vector<Demand> demands_;
  std::vector<PairTable::Link> back_;
  std::vector<std::int64_t> mark_;
  std::vector<double> missingRates_;
  std::vector<Reached> reached_;
  std::vector<NodeId> ball_;
  std::vector<Step> steps_;
  std::int64_t stamp_ = 0;
  double work_ = 0;
};

}  // namespace

double packingBound(const PairTable& table, double p, std::span<const double> multipliers, double work,
                    const Job& job) {
  Packing packing(table, multipliers, p, job);
  packing.packListedPairs(work);
  packing.packMissingPairs(work);
  return packing.bound();
}

}  // namespace lamina
