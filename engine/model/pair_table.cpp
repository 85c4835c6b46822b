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

// Scoring need not read the pairs across components. A copy without them pays only where they are many.
Instance withoutPairsAcross(const Instance& instance, const Clustering& componentOf) {
  const auto isWithin = [&](const Edge& pair) { return componentOf[pair.u] == componentOf[pair.v]; };
  std::int64_t within = 0;
  for (const InstanceLayer& layer : instance.layers())
    within += std::count_if(layer.pairs.begin(), layer.pairs.end(), isWithin);
  if (within > instance.listedPairCount() * 3 / 4) return instance;
  std::vector<InstanceLayer> layers;
  for (const InstanceLayer& layer : instance.layers()) {
    layers.push_back({.missing = layer.missing, .present = layer.present, .masses = layer.masses});
    std::copy_if(layer.pairs.begin(), layer.pairs.end(), std::back_inserter(layers.back().pairs), isWithin);
  }
  return {instance.nodeCount(), std::move(layers)};
}

}  // namespace

PairTable::PairTable(const Instance& instance)
    : floor_(instance.unavoidable()),
      missing_(instance),
      componentOf_(attractiveComponents(instance)),
      components_(clusterMembers(componentOf_)),
      withinComponents_(withoutPairsAcross(instance, componentOf_)) {
  if (instance.listedPairCount() > kMostListedPairs) {
    throw TooLargeError("the layers list over " + std::to_string(kMostListedPairs) +
                        " pairs; leave some out");
  }
  collectPairs(withinComponents_);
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
        const bool asIfUnlisted = net == 0 && unitRepulsion(instance.layer(layer)) == 0;
        if (componentOf_[pair.v] != componentOf_[u] || asIfUnlisted) continue;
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
  missing_.netWeights(u, v, net);
  if (pair == kUnlisted) return;
  for (const Entry& entry : entries(pair)) net[entry.layer] = entry.net;
}

double PairTable::repulsion(NodeId u, NodeId v) const {
  const PairId pair = find(u, v);
  if (pair == kUnlisted) return missing_.repulsion(u, v);
  const std::span<const Entry> listed = entries(pair);
  double sum = 0;
  for (const Entry& entry : listed) sum += std::max(-entry.net, 0.0);
  auto next = listed.begin();
  for (const MissingPairs::Charge& charge : missing_.charges()) {
    while (next != listed.end() && next->layer < charge.layer) ++next;
    if (next == listed.end() || next->layer != charge.layer) sum += missing_.repulsionOn(charge.layer, u, v);
  }
  return sum;
}

}  // namespace lamina
