#include "engine/local_search/search_space.h"

#include <algorithm>
#include <numeric>

#include "engine/model/disjoint_sets.h"
#include "engine/model/large_vector.h"

namespace lamina {

SearchSpace::SearchSpace(const PairTable& table, double p)
    : table_(table), p_(table.layerCount() == 1 ? 1 : p) {
  graph_.layerCount = p_ == 1 ? 1 : table.layerCount();
  graph_.masses = table.missing().masses();
  for (const auto& [layer, set, repulsion] : table.missing().charges())
    graph_.charges.push_back({layerFor(layer), set, repulsion});
  linkPairs();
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
      table_.prefetchMassesAfter(pair);
      const auto link = [&](int layer, double weight) {
        graph_.allLinks[next[u]++] = {v, layer, weight};
        graph_.allLinks[next[v]++] = {u, layer, weight};
      };
      double sum = 0;
      for (const auto& [layer, net] : table_.entries(pair)) {
        // The masses charge this pair as though it were missing, so that is given back here.
        const double weight = net + table_.missing().repulsionOn(layer, u, v);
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
  const std::vector<double> costs = table_.disagreements(clustering);
  std::vector<double> disagreements(layerCount());
  for (int layer = 0; layer < costs.size(); ++layer) disagreements[layerFor(layer)] += costs[layer];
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
