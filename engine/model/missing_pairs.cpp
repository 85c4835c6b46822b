#include "engine/model/missing_pairs.h"

#include <algorithm>
#include <numeric>

#include "engine/model/large_vector.h"

namespace lamina {
namespace {

std::vector<NodeMass> nodesWithMass(const InstanceLayer& layer, NodeId nodeCount) {
  std::vector<NodeMass> nodes = layer.masses;
  if (nodes.empty()) {
    nodes.resize(nodeCount);
    for (NodeId node = 0; node < nodeCount; ++node) nodes[node] = {node, 1};
  }
  if (!layer.present.empty())
    std::erase_if(nodes, [&](const NodeMass& entry) { return !layer.present[entry.node]; });
  return nodes;
}

PairWeights scaledBy(PairWeights unit, double massProduct) {
  return {unit.positive * massProduct, unit.negative * massProduct};
}

double massInSet(std::span<const SetMass> masses, int set) {
  // Among a few, counting is faster than a search, whose branches cannot be foreseen.
  constexpr std::size_t kMostCounted = 32;
  const auto isBefore = [&](const SetMass& entry) { return entry.set < set; };
  const auto found = masses.size() <= kMostCounted
                         ? masses.begin() + std::count_if(masses.begin(), masses.end(), isBefore)
                         : std::partition_point(masses.begin(), masses.end(), isBefore);
  return found != masses.end() && found->set == set ? found->mass : 0;
}

}  // namespace

double InstanceLayer::mass(NodeId node) const {
  if (!isPresent(node)) return 0;
  if (masses.empty()) return 1;
  const auto found = std::ranges::lower_bound(masses.begin(), masses.end(), node, {}, &NodeMass::node);
  return found != masses.end() && found->node == node ? found->mass : 0;
}

PairWeights InstanceLayer::weights(NodeId u, NodeId v) const {
  const Edge key{std::min(u, v), std::max(u, v)};
  const auto found = std::lower_bound(pairs.begin(), pairs.end(), key, pairBefore);
  if (found != pairs.end() && !pairBefore(key, *found)) return {found->positive, found->negative};
  return scaledBy(missing, mass(u) * mass(v));
}

std::int64_t InstanceLayer::missingPairCount(NodeId nodeCount) const {
  if (present.empty() && masses.empty()) return pairsAmong(nodeCount) - std::ssize(pairs);
  const std::vector<NodeMass> nodes = nodesWithMass(*this, nodeCount);
  std::vector<bool> hasMass(nodeCount);
  for (const NodeMass& entry : nodes) hasMass[entry.node] = true;
  const auto isCovered = [&](const Edge& pair) { return hasMass[pair.u] && hasMass[pair.v]; };
  return pairsAmong(std::ssize(nodes)) - std::count_if(pairs.begin(), pairs.end(), isCovered);
}

void LayerMasses::load(const InstanceLayer& layer) {
  for (const NodeMass& entry : nodes_) byNode_[entry.node] = 0;
  unit_ = layer.missing;
  nodes_.clear();
  if (unit_.negative > 0) nodes_ = nodesWithMass(layer, static_cast<NodeId>(byNode_.size()));
  for (const NodeMass& entry : nodes_) byNode_[entry.node] = entry.mass;
}

PairWeights LayerMasses::weights(NodeId u, NodeId v) const {
  return scaledBy(unit_, byNode_[u] * byNode_[v]);
}

MassTable massTableOf(std::span<const std::span<const NodeMass>> sets, NodeId nodeCount) {
  MassTable table{.setCount = static_cast<int>(sets.size()),
                  .first = std::vector<std::size_t>(nodeCount + 1)};
  for (const std::span<const NodeMass> nodes : sets) {
    for (const NodeMass& entry : nodes) ++table.first[entry.node + 1];
  }
  std::partial_sum(table.first.begin(), table.first.end(), table.first.begin());
  reserveLarge(table.entries, table.first.back());
  table.entries.resize(table.first.back());
  std::vector<std::size_t> next = table.first;
  for (int set = 0; set < sets.size(); ++set) {
    for (const auto& [node, mass] : sets[set]) table.entries[next[node]++] = {set, mass};
  }
  return table;
}

MissingPairs::MissingPairs(const Instance& instance) : chargeOfLayer_(instance.layerCount(), -1) {
  std::vector<std::vector<NodeMass>> sets;
  for (int index = 0; index < instance.layerCount(); ++index) {
    const InstanceLayer& layer = instance.layer(index);
    if (unitRepulsion(layer) == 0) continue;
    int set = 0;
    while (set < sets.size() && !haveSameMasses(instance.layer(chargesOfSet_[set].front().layer), layer))
      ++set;
    if (set == sets.size()) {
      sets.push_back(nodesWithMass(layer, instance.nodeCount()));
      chargesOfSet_.emplace_back();
    }
    chargeOfLayer_[index] = static_cast<int>(charges_.size());
    charges_.push_back({index, set, unitRepulsion(layer)});
    chargesOfSet_[set].push_back(charges_.back());
  }
  masses_ =
      massTableOf(std::vector<std::span<const NodeMass>>(sets.begin(), sets.end()), instance.nodeCount());
  plainRates_ = ratesUnder(std::vector<double>(instance.layerCount(), 1));
}

std::vector<double> MissingPairs::ratesUnder(std::span<const double> multipliers) const {
  std::vector<double> rates(masses_.setCount);
  for (const Charge& charge : charges_) rates[charge.set] += multipliers[charge.layer] * charge.repulsion;
  return rates;
}

double MissingPairs::repulsion(NodeId u, NodeId v, std::span<const double> rates) const {
  double sum = 0;
  forEachProduct(u, v, [&](int set, double product) { sum += rates[set] * product; });
  return sum;
}

double MissingPairs::repulsionOn(int layer, NodeId u, NodeId v) const {
  if (chargeOfLayer_[layer] < 0) return 0;
  const Charge& charge = charges_[chargeOfLayer_[layer]];
  return charge.repulsion * (massInSet(masses_.of(u), charge.set) * massInSet(masses_.of(v), charge.set));
}

void MissingPairs::netWeights(NodeId u, NodeId v, std::span<double> net) const {
  std::fill(net.begin(), net.end(), 0);
  if (!anyRepel()) return;
  forEachProduct(u, v, [&](int set, double product) {
    for (const Charge& charge : chargesOfSet_[set]) net[charge.layer] = -charge.repulsion * product;
  });
}

}  // namespace lamina
