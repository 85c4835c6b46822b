#include "engine/search/search_space.h"

#include <algorithm>
#include <numeric>

#include "engine/model/disjoint_sets.h"
#include "engine/model/large_vector.h"

namespace lamina {

SearchSpace::SearchSpace(const PairTable& table, double p)
    : table_(table), p_(table.layerCount() == 1 ? 1 : p) {
  graph_.layerCount = p_ == 1 ? 1 : table.layerCount();
  countHeads();
  linkPairs();
}

void SearchSpace::countHeads() {
  std::vector<int> layerOfCensus;
  int fullCensus = -1;
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    if (table_.missingRepulsion(layer) == 0) continue;
    int census = table_.hasAbsentNodes(layer) ? -1 : fullCensus;
    if (census < 0) {
      census = static_cast<int>(layerOfCensus.size());
      layerOfCensus.push_back(layer);
      if (!table_.hasAbsentNodes(layer)) fullCensus = census;
    }
    missingCharges_.push_back({layerFor(layer), census, table_.missingRepulsion(layer)});
  }
  graph_.censusCount = static_cast<int>(layerOfCensus.size());
  for (NodeId node = 0; node < table_.nodeCount(); ++node) {
    for (const int layer : layerOfCensus) graph_.headCounts.push_back(table_.isPresent(layer, node) ? 1 : 0);
  }
}

void SearchSpace::linkPairs() {
  const bool merged = p_ == 1;
  std::vector<std::size_t>& first = graph_.firstLink;
  first.assign(table_.nodeCount() + 1, 0);
  for (NodeId u = 0; u < table_.nodeCount(); ++u) {
    for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
      const std::size_t links = merged ? 1 : table_.entries(pair).size();
      first[u + 1] += links;
      first[table_.partner(pair) + 1] += links;
    }
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  reserveLarge(graph_.allLinks, first.back());
  graph_.allLinks.resize(first.back());
  std::vector<std::size_t> next = first;
  double attraction = 0;
  std::size_t attractive = 0;
  for (NodeId u = 0; u < table_.nodeCount(); ++u) {
    for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
      const NodeId v = table_.partner(pair);
      const auto link = [&](int layer, double weight) {
        graph_.allLinks[next[u]++] = {v, layer, weight};
        graph_.allLinks[next[v]++] = {u, layer, weight};
      };
      double sum = 0;
      for (const auto& [layer, net] : table_.entries(pair)) {
        // The head count charges this pair as though it were missing, so that is given back here.
        const double weight = net + (table_.covers(layer, u, v) ? table_.missingRepulsion(layer) : 0);
        sum += weight;
        attraction += std::max(net, 0.0);
        attractive += net > 0 ? 1 : 0;
        if (!merged) link(layer, weight);
      }
      if (merged) link(0, sum);
    }
  }
  if (attractive > 0) typicalWeight_ = attraction / static_cast<double>(attractive);
}

Solution SearchSpace::solution(Clustering clustering) const {
  std::vector<double> costs = table_.floor();
  std::vector<std::int64_t> listedTogether(table_.layerCount());
  for (NodeId u = 0; u < table_.nodeCount(); ++u) {
    for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
      const NodeId v = table_.partner(pair);
      if (clustering[u] != clustering[v]) continue;
      for (const auto& [layer, net] : table_.entries(pair)) {
        costs[layer] += std::max(-net, 0.0);
        listedTogether[layer] += table_.covers(layer, u, v) ? 1 : 0;
      }
    }
  }
  for (const auto& edge : table_.edges()) {
    if (clustering[edge.u] == clustering[edge.v]) continue;
    for (const auto& [layer, net] : table_.entries(edge.pair)) costs[layer] += std::max(net, 0.0);
  }
  std::vector<double> disagreements(layerCount());
  std::vector<NodeId> sizes;
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    if (table_.missingRepulsion(layer) > 0) {
      sizes.assign(table_.nodeCount(), 0);
      std::int64_t together = -listedTogether[layer];
      for (NodeId node = 0; node < table_.nodeCount(); ++node) {
        if (table_.isPresent(layer, node)) together += sizes[clustering[node]]++;
      }
      costs[layer] += table_.missingRepulsion(layer) * static_cast<double>(together);
    }
    disagreements[layerFor(layer)] += costs[layer];
  }
  const Score score(disagreements, p_);
  return {std::move(clustering), std::move(disagreements), score};
}

Solution SearchSpace::connected(const Clustering& clustering) const {
  DisjointSets parts(table_.nodeCount());
  for (const auto& edge : table_.edges()) {
    if (clustering[edge.u] == clustering[edge.v]) parts.unite(edge.u, edge.v);
  }
  return solution(parts.clustering());
}

}  // namespace lamina
