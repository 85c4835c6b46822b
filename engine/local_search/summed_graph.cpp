#include "engine/local_search/summed_graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/local_search/cluster_masses.h"

namespace lamina {

void GraphSum::addMasses(std::span<const NodeMass> masses, double rate) {
  if (rate == 0 || masses.empty()) return;
  const auto same =
      std::ranges::find_if(sets_, [&](const MassSet& set) { return std::ranges::equal(set.masses, masses); });
  if (same == sets_.end()) return sets_.push_back({{masses.begin(), masses.end()}, rate});
  same->rate += rate;
}

void GraphSum::add(const Instance& instance) {
  reserveLarge(links_, links_.size() + instance.listedPairCount());
  LayerMasses masses(nodeCount_);
  for (const InstanceLayer& layer : instance.layers()) {
    masses.load(layer);
    addMasses(masses.nodes(), unitRepulsion(layer));
    // The masses charge a listed pair too, so that is given back.
    for (const auto& [u, v, positive, negative] : layer.pairs)
      addLink(u, v, positive - negative + masses.repulsion(u, v));
  }
}

void GraphSum::add(const LevelGraph& summed) {
  std::vector<std::vector<NodeMass>> sets(summed.masses.setCount);
  for (NodeId node = 0; node < nodeCount_; ++node) {
    for (const LevelGraph::Link& link : summed.links(node)) {
      if (node < link.node) addLink(node, link.node, link.weight);
    }
    for (const auto& [set, mass] : summed.masses.of(node)) sets[set].push_back({node, mass});
  }
  for (const MissingPairs::Charge& charge : summed.charges) addMasses(sets[charge.set], charge.repulsion);
}

void GraphSum::add(const Constraints& constraints) {
  if (constraints.empty()) return;
  double all = 0;
  for (const Link& link : links_) all += std::abs(link.weight);
  for (const MassSet& set : sets_) {
    double total = 0;
    for (const NodeMass& entry : set.masses) total += entry.mass;
    all += std::abs(set.rate) * total * total;
  }
  if (all == 0) all = 1;
  for (const auto& [u, v] : constraints.apart) addLink(u, v, -all);
  // Twice as heavy, so that a node joins its partner even where it meets one to keep apart, who then leaves.
  for (const auto& [u, v] : constraints.together) {
    if (u != v) addLink(u, v, 2 * all);
  }
}

LevelGraph GraphSum::graph() const {
  LevelGraph graph{.layerCount = 1, .firstLink = std::vector<std::size_t>(nodeCount_ + 1)};
  std::vector<std::size_t>& first = graph.firstLink;
  for (const Link& link : links_) {
    ++first[link.u + 1];
    ++first[link.v + 1];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<LevelGraph::Link>& all = graph.allLinks;
  reserveLarge(all, first.back());
  all.resize(first.back());
  std::vector<std::size_t> end = first;
  for (const auto& [u, v, weight] : links_) {
    all[end[u]++] = {v, 0, weight};
    all[end[v]++] = {u, 0, weight};
  }
  // The links of one pair become one.
  std::vector<std::size_t> slotAfter(nodeCount_);
  std::size_t kept = 0;
  for (NodeId node = 0; node < nodeCount_; ++node) {
    for (std::size_t at = std::exchange(first[node], kept); at < end[node]; ++at) {
      std::size_t& slot = slotAfter[all[at].node];
      if (slot > first[node]) {
        all[slot - 1].weight += all[at].weight;
      } else {
        all[kept] = all[at];
        slot = ++kept;
      }
    }
  }
  all.resize(first.back() = kept);

  std::vector<std::span<const NodeMass>> sets;
  for (const MassSet& set : sets_) {
    graph.charges.push_back({0, static_cast<int>(sets.size()), set.rate});
    sets.emplace_back(set.masses);
  }
  graph.masses = massTableOf(sets, nodeCount_);
  return graph;
}

LevelGraph summedGraph(const Instance& instance) {
  GraphSum sum(instance.nodeCount());
  sum.add(instance);
  return sum.graph();
}

std::vector<double> chargesOfLinks(const LevelGraph& summed) {
  std::vector<double> charges;
  charges.reserve(summed.allLinks.size());
  std::vector<double> perMass(summed.masses.setCount);
  for (NodeId node = 0; node < summed.nodeCount(); ++node) {
    for (const auto& [set, mass] : summed.masses.of(node))
      perMass[set] = summed.charges[set].repulsion * mass;
    for (const LevelGraph::Link& link : summed.links(node)) {
      double charge = 0;
      for (const auto& [set, mass] : summed.masses.of(link.node)) charge += perMass[set] * mass;
      charges.push_back(charge);
    }
    for (const SetMass& entry : summed.masses.of(node)) perMass[entry.set] = 0;
  }
  return charges;
}

JoinedWeight joinedWeight(const LevelGraph& summed, const Clustering& clustering) {
  JoinedWeight joined;
  ClusterMasses earlier(summed.masses);
  for (NodeId node = 0; node < summed.nodeCount(); ++node) {
    for (const LevelGraph::Link& link : summed.links(node))
      joined.links += clustering[link.node] == clustering[node] ? link.weight / 2 : 0;
    for (const auto& [set, mass] : summed.masses.of(node))
      joined.charges += summed.charges[set].repulsion * mass * earlier.at(clustering[node], set);
    earlier.add(clustering[node], summed.masses.of(node));
  }
  return joined;
}

JoinedWeight joinedWeight(const LevelGraph& summed) {
  return joinedWeight(summed, Clustering(summed.nodeCount(), 0));
}

}  // namespace lamina
