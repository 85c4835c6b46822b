#include "engine/model/pair_table.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/model/disjoint_sets.h"
#include "engine/model/errors.h"
#include "engine/model/large_vector.h"

namespace lamina {
namespace {

// Links, two for each edge, are counted in 32 bits.
constexpr std::int64_t kMostListedPairs = 1'000'000'000;

Clustering attractiveComponents(const Instance& instance) {
  DisjointSets sets(instance.nodeCount());
  for (const InstanceLayer& layer : instance.layers()) {
    for (const Edge& pair : layer.pairs) {
      if (pair.positive > pair.negative) sets.unite(pair.u, pair.v);
    }
  }
  return sets.clustering();
}

}  // namespace

PairTable::PairTable(const Instance& instance)
    : floor_(instance.unavoidable()),
      componentOf_(attractiveComponents(instance)),
      components_(clusterMembers(componentOf_)) {
  if (instance.listedPairCount() > kMostListedPairs) {
    throw TooLargeError("the layers list over " + std::to_string(kMostListedPairs) +
                        " pairs; leave some out");
  }
  for (const InstanceLayer& layer : instance.layers()) {
    missingRepulsion_.push_back(layer.missing.negative - layer.missing.positive);
    totalMissingRepulsion_ += missingRepulsion_.back();
    present_.push_back(missingRepulsion_.back() > 0 ? layer.present : std::vector<bool>{});
    anyAbsent_ |= !present_.back().empty();
  }
  collectPairs(instance);
  linkEdges();
}

// Merges the layers' sorted lists one node at a time, by a counting sort on the partner.
void PairTable::collectPairs(const Instance& instance) {
  std::vector<std::size_t> cursors(layerCount());
  std::vector<std::int32_t> slot(nodeCount());
  std::vector<std::pair<NodeId, Entry>> row;
  reserveLarge(entries_, instance.listedPairCount());
  reserveLarge(partner_, instance.listedPairCount());
  reserveLarge(firstEntry_, instance.listedPairCount() + 1);
  reserveLarge(edges_, instance.listedPairCount());
  firstPair_.push_back(0);
  firstEntry_.push_back(0);
  for (NodeId u = 0; u < nodeCount(); ++u) {
    row.clear();
    for (int layer = 0; layer < layerCount(); ++layer) {
      const std::vector<Edge>& pairs = instance.layer(layer).pairs;
      std::size_t next = cursors[layer];
      for (; next < pairs.size() && pairs[next].u == u; ++next) {
        const Edge& pair = pairs[next];
        const double net = pair.positive - pair.negative;
        if (componentOf_[pair.v] != componentOf_[u] || (net == 0 && missingRepulsion_[layer] == 0)) continue;
        row.push_back({pair.v, {layer, net}});
        if (slot[pair.v]++ == 0) partner_.push_back(pair.v);
      }
      cursors[layer] = next;
    }
    std::sort(partner_.begin() + firstPair_.back(), partner_.end());
    for (PairId pair = firstPair_.back(); pair < partner_.size(); ++pair) {
      const std::int32_t first = firstEntry_.back();
      firstEntry_.push_back(first + std::exchange(slot[partner_[pair]], first));
    }
    entries_.resize(firstEntry_.back());
    for (const auto& [v, entry] : row) entries_[slot[v]++] = entry;
    for (PairId pair = firstPair_.back(); pair < partner_.size(); ++pair) {
      slot[partner_[pair]] = 0;
      const auto listed = entries(pair);
      if (std::any_of(listed.begin(), listed.end(), [](const Entry& entry) { return entry.net > 0; })) {
        edges_.push_back({u, partner_[pair], pair});
      }
    }
    firstPair_.push_back(static_cast<PairId>(partner_.size()));
  }
}

void PairTable::linkEdges() {
  firstLink_.assign(nodeCount() + 1, 0);
  for (const AttractivePair& edge : edges_) {
    ++firstLink_[edge.u + 1];
    ++firstLink_[edge.v + 1];
  }
  std::partial_sum(firstLink_.begin(), firstLink_.end(), firstLink_.begin());
  reserveLarge(links_, firstLink_.back());
  links_.resize(firstLink_.back());
  std::vector<std::int32_t> next = firstLink_;
  for (EdgeId id = 0; id < edges_.size(); ++id) {
    const AttractivePair& edge = edges_[id];
    links_[next[edge.u]++] = {edge.v, id};
    links_[next[edge.v]++] = {edge.u, id};
  }
}

PairTable::PairId PairTable::find(NodeId u, NodeId v) const {
  if (u > v) std::swap(u, v);
  const auto end = partner_.begin() + firstPair_[u + 1];
  const auto found = std::lower_bound(partner_.begin() + firstPair_[u], end, v);
  return found != end && *found == v ? static_cast<PairId>(found - partner_.begin()) : kUnlisted;
}

void PairTable::netWeights(NodeId u, NodeId v, PairId pair, std::span<double> net) const {
  for (int layer = 0; layer < layerCount(); ++layer) {
    net[layer] = !anyAbsent_ || covers(layer, u, v) ? -missingRepulsion_[layer] : 0;
  }
  if (pair == kUnlisted) return;
  for (const Entry& entry : entries(pair)) net[entry.layer] = entry.net;
}

double PairTable::repulsion(NodeId u, NodeId v) const {
  const PairId pair = find(u, v);
  if (pair == kUnlisted && !anyAbsent_) return totalMissingRepulsion_;
  const auto listed = pair == kUnlisted ? std::span<const Entry>{} : entries(pair);
  double sum = 0;
  for (const Entry& entry : listed) sum += std::max(-entry.net, 0.0);
  auto next = listed.begin();
  for (int layer = 0; hasMissingRepulsion() && layer < layerCount(); ++layer) {
    if (next != listed.end() && next->layer == layer) {
      ++next;
    } else if (covers(layer, u, v)) {
      sum += missingRepulsion_[layer];
    }
  }
  return sum;
}

}  // namespace lamina
