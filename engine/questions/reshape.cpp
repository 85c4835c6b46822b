#include "engine/questions/reshape.h"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/model/disjoint_sets.h"
#include "engine/model/norm.h"

namespace lamina {

Reshaper::Reshaper(const LevelGraph& graph, const Constraints& constraints, const Clustering& clustering)
    : graph_(graph), constraints_(constraints), labels_(clustering) {
  collect();
}

void Reshaper::collect() {
  labels_ = canonical(labels_);
  clusters_.assign(clusterCount(labels_), {});
  for (NodeId node = 0; node < labels_.size(); ++node) {
    Cluster& cluster = clusters_[labels_[node]];
    cluster.members.push_back(node);
    for (const auto& [set, mass] : graph_.masses.of(node)) cluster.masses[set] += mass;
    for (const LevelGraph::Link& link : graph_.links(node)) {
      if (labels_[link.node] != labels_[node]) cluster.links[labels_[link.node]] += link.weight;
    }
  }
}

double Reshaper::gainOfMerging(ClusterId first, ClusterId second) const {
  const auto link = clusters_[first].links.find(second);
  double gain = link != clusters_[first].links.end() ? link->second : 0;
  for (const auto& [set, mass] : clusters_[first].masses) {
    const auto other = clusters_[second].masses.find(set);
    if (other != clusters_[second].masses.end()) gain -= graph_.charges[set].repulsion * mass * other->second;
  }
  return gain;
}

bool Reshaper::areKeptApart(ClusterId first, ClusterId second) const {
  return std::ranges::any_of(constraints_.apart, [&](const NodePair& pair) {
    return std::minmax(labels_[pair.u], labels_[pair.v]) == std::minmax(first, second);
  });
}

void Reshaper::merge(ClusterId from, ClusterId into) {
  const Cluster leaving = std::exchange(clusters_[from], {});
  Cluster& host = clusters_[into];
  for (const NodeId node : leaving.members) labels_[node] = into;
  host.members.insert(host.members.end(), leaving.members.begin(), leaving.members.end());
  for (const auto& [set, mass] : leaving.masses) host.masses[set] += mass;
  for (const auto& [other, weight] : leaving.links) {
    clusters_[other].links.erase(from);
    if (other != into) clusters_[other].links[into] = host.links[other] += weight;
  }
}

void Reshaper::raiseToSize(NodeId least) {
  std::set<std::pair<NodeId, ClusterId>> small;
  const auto entryOf = [&](ClusterId cluster) {
    return std::pair(static_cast<NodeId>(clusters_[cluster].members.size()), cluster);
  };
  const auto note = [&](ClusterId cluster) {
    if (entryOf(cluster).first > 1 && entryOf(cluster).first < least) small.insert(entryOf(cluster));
  };
  for (ClusterId cluster = 0; cluster < clusters_.size(); ++cluster) note(cluster);
  while (!small.empty()) {
    const ClusterId group = small.extract(small.begin()).value().second;
    std::pair<double, ClusterId> best{-kInfinity, -1};
    for (const auto& [other, weight] : clusters_[group].links) {
      if (weight > 0 && clusters_[other].members.size() > 1)
        best = std::max(best, {gainOfMerging(group, other), other});
    }
    if (best.second < 0) continue;
    small.erase(entryOf(best.second));
    merge(group, best.second);
    note(best.second);
  }
  // Of a group that is still too small, only what must be together stays so.
  DisjointSets together(graph_.nodeCount());
  for (const auto& [u, v] : constraints_.together) together.unite(u, v);
  for (NodeId node = 0; node < labels_.size(); ++node) {
    if (entryOf(labels_[node]).first < least)
      labels_[node] = static_cast<ClusterId>(clusters_.size()) + together.find(node);
  }
  collect();
}

void Reshaper::reachCount(int wanted, NodeId least) {
  while (true) {
    std::vector<ClusterId> groups;
    for (ClusterId cluster = 0; cluster < clusters_.size(); ++cluster) {
      if (std::ssize(clusters_[cluster].members) >= least) groups.push_back(cluster);
    }
    if (groups.size() == wanted ||
        !(groups.size() > wanted ? mergeBestPair(groups) : splitBestGroup(groups, least)))
      return;
  }
}

// Among groups without links the smallest lose least, so only the smallest is tried with all others.
bool Reshaper::mergeBestPair(const std::vector<ClusterId>& groups) {
  const ClusterId smallest =
      std::ranges::min(groups, {}, [&](ClusterId group) { return clusters_[group].members.size(); });
  std::tuple<double, ClusterId, ClusterId> best{-kInfinity, -1, -1};
  const auto consider = [&](ClusterId first, ClusterId second) {
    const double gain = gainOfMerging(first, second);
    if (first != second && gain > std::get<0>(best) && !areKeptApart(first, second))
      best = {gain, first, second};
  };
  for (const ClusterId group : groups) {
    consider(smallest, group);
    for (const auto& entry : clusters_[group].links) {
      if (std::ranges::binary_search(groups, entry.first)) consider(group, entry.first);
    }
  }
  if (std::get<1>(best) >= 0) merge(std::get<1>(best), std::get<2>(best));
  return std::get<1>(best) >= 0;
}

// Grows a part from the group's last node, by the node that is most tied to it, and keeps the part that is
// cheapest to cut off: its loss and its nodes.
std::pair<double, std::vector<NodeId>> Reshaper::loosestPart(ClusterId group, NodeId least) const {
  const std::vector<NodeId>& members = clusters_[group].members;
  std::map<NodeId, double> tieToPart;
  std::set<std::pair<double, NodeId>> rest;
  for (const NodeId node : members) rest.emplace(tieToPart[node], node);
  std::map<int, double> massOfPart;
  std::vector<NodeId> part;
  double loss = 0;
  std::pair<double, std::size_t> best{kInfinity, 0};
  while (std::ssize(rest) > least) {
    const NodeId node = part.emplace_back(rest.extract(std::prev(rest.end())).value().second);
    loss -= tieToPart.extract(node).mapped();
    for (const LevelGraph::Link& link : graph_.links(node)) {
      const auto other = tieToPart.find(link.node);
      if (other == tieToPart.end()) continue;
      loss += link.weight;
      rest.erase({other->second, link.node});
      rest.emplace(other->second += link.weight, link.node);
    }
    for (const auto& [set, mass] : graph_.masses.of(node)) {
      loss -= graph_.charges[set].repulsion * mass *
              (clusters_[group].masses.at(set) - mass - 2 * massOfPart[set]);
      massOfPart[set] += mass;
    }
    const auto splitsPair = [&](const NodePair& pair) {
      return labels_[pair.u] == group && tieToPart.contains(pair.u) != tieToPart.contains(pair.v);
    };
    if (std::ssize(part) >= least && loss < best.first &&
        std::ranges::none_of(constraints_.together, splitsPair))
      best = {loss, part.size()};
  }
  part.resize(best.second);
  return {best.first, part};
}

bool Reshaper::splitBestGroup(const std::vector<ClusterId>& groups, NodeId least) {
  std::pair<double, std::vector<NodeId>> best{kInfinity, {}};
  for (const ClusterId group : groups) best = std::min(best, loosestPart(group, least));
  for (const NodeId node : best.second) labels_[node] = static_cast<ClusterId>(clusters_.size());
  collect();
  return !best.second.empty();
}

}  // namespace lamina
