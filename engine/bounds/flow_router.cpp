#include "engine/bounds/flow_router.h"

#include <algorithm>

#include "engine/model/budget.h"

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfChargedPair = 10;
constexpr double kStepsOfRoutedLayer = 3;
constexpr double kStepsOfFlowSource = 1000;
constexpr double kStepsOfFlowLink = 4;
constexpr double kStepsOfPairLookup = 20;
constexpr double kStepsOfRoutedNode = 30;

double closenessAt(int distance) {
  return 1 - static_cast<double>(distance) / FlowNetwork::kStepsToOne;
}

}  // namespace

FlowRouter::FlowRouter(const FlowNetwork& network)
    : loads(network.table.edges().size()),
      togetherCosts(network.table.layerCount()),
      network_(&network),
      visits_(network.table.nodeCount()),
      buckets_(FlowNetwork::kStepsToOne),
      linkedTo_(network.table.nodeCount(), -1) {}

void FlowRouter::explore(NodeId source) {
  for (const NodeId node : reached_) visits_[node] = {};
  reached_.clear();
  visits_[source].distance = 0;
  buckets_[0].push_back(source);
  std::size_t waiting = 1;
  std::size_t linksRead = 0;
  for (int distance = 0; waiting > 0; ++distance) {
    for (const NodeId node : buckets_[distance]) {
      if (visits_[node].distance != distance) continue;
      reached_.push_back(node);
      linksRead += network_->table.links(node).size();
      for (const PairTable::Link& link : network_->table.links(node)) {
        const int further = distance + network_->steps[link.edge];
        Visit& visit = visits_[link.node];
        if (further >= visit.distance) continue;
        visit.distance = further;
        visit.back = {node, link.edge};
        buckets_[further].push_back(link.node);
        ++waiting;
      }
    }
    waiting -= buckets_[distance].size();
    buckets_[distance].clear();
  }
  spent += kStepsOfFlowSource + kStepsOfFlowLink * static_cast<double>(linksRead) +
           kStepsOfRoutedNode * static_cast<double>(reached_.size());
}

void FlowRouter::chargeMissingPairs(NodeId source) {
  const PairTable& table = network_->table;
  const bool listsOnlyEdges = table.pairCount() == table.edges().size();
  for (const PairTable::Link& link : table.links(source)) linkedTo_[link.node] = source;
  const MissingPairs& missing = table.missing();
  std::vector<double> closeProducts(missing.masses().setCount);
  for (const NodeId node : std::span(reached_).subspan(1)) {
    if (linkedTo_[node] == source || (!listsOnlyEdges && table.find(source, node) != PairTable::kUnlisted))
      continue;
    Visit& visit = visits_[node];
    missing.forEachProduct(source, node, [&](int set, double product) {
      visit.flow += network_->missingRates[set] * product / 2;
      closeProducts[set] += product * closenessAt(visit.distance) / 2;
    });
  }
  for (const auto& [layer, set, repulsion] : missing.charges())
    togetherCosts[layer] += repulsion * closeProducts[set];
  const std::size_t furtherSets = std::max<std::size_t>(missing.masses().of(source).size(), 1) - 1;
  spent += static_cast<double>(reached_.size()) * (kStepsOfRoutedLayer * static_cast<double>(furtherSets) +
                                                   (listsOnlyEdges ? 0 : kStepsOfPairLookup));
}

void FlowRouter::chargeListedPairs(NodeId source) {
  const PairTable& table = network_->table;
  std::vector<double> net(table.layerCount());
  for (auto pair = table.firstPair(source); pair < table.firstPair(source + 1); ++pair) {
    Visit& visit = visits_[table.partner(pair)];
    if (visit.distance == FlowNetwork::kStepsToOne) continue;
    visit.flow = network_->demands[pair];
    table.netWeights(source, table.partner(pair), pair, net);
    for (int layer = 0; layer < net.size(); ++layer)
      togetherCosts[layer] += std::max(-net[layer], 0.0) * closenessAt(visit.distance);
    spent += kStepsOfChargedPair + kStepsOfRoutedLayer * table.layerCount();
  }
}

void FlowRouter::routeFrom(NodeId source) {
  explore(source);
  if (network_->table.missing().anyRepel()) chargeMissingPairs(source);
  chargeListedPairs(source);
  for (std::size_t index = reached_.size() - 1; index > 0; --index) {
    const Visit& visit = visits_[reached_[index]];
    loads[visit.back.edge] += visit.flow;
    visits_[visit.back.node].flow += visit.flow;
  }
  sent += visits_[source].flow;
}

}  // namespace lamina
