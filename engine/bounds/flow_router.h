#pragma once

#include <cstdint>
#include <vector>

#include "engine/model/pair_table.h"

namespace lamina {

/// What all routers read. Weights are those under the round's λ.
struct FlowNetwork {
  /// Lengths are whole steps, which lets Dijkstra's search use buckets.
  static constexpr int kStepsToOne = 1024;

  const PairTable& table;
  std::vector<std::uint16_t> steps;  ///< By edge, at least 1.
  std::vector<double> demands;       ///< By listed pair: how far its repulsion exceeds its attraction.
  std::vector<double> missingRates;  ///< From MissingPairs::ratesUnder.
};

/// Sends repulsion from one node at a time, and adds up what it has sent.
class FlowRouter {
 public:
  explicit FlowRouter(const FlowNetwork& network);

  /// Half of each missing pair's repulsion, and all of that of the pairs listed under this node.
  void routeFrom(NodeId source);

  std::vector<double> loads;  ///< By edge.
  double sent = 0;
  std::vector<double> togetherCosts;  ///< By layer, what the repelling pairs cost at these distances.
  double spent = 0;                   ///< in steps.

 private:
  void explore(NodeId source);
  void chargeMissingPairs(NodeId source);
  void chargeListedPairs(NodeId source);

  struct Visit {
    std::int32_t distance = FlowNetwork::kStepsToOne;
    PairTable::Link back{};
    double flow = 0;
  };

  const FlowNetwork* network_;
  std::vector<Visit> visits_;
  std::vector<std::vector<NodeId>> buckets_;
  std::vector<NodeId> reached_;
  std::vector<NodeId> linkedTo_;  ///< By node, the last source that has an edge to it.
};

}  // namespace lamina
