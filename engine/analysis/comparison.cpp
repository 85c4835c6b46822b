#include "engine/analysis/comparison.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>

#include "engine/model/errors.h"
#include "engine/model/instance.h"

namespace lamina {
namespace {

/// The sum of `term` over a contingency table's cells, and over each of its two margins.
struct ContingencySums {
  double cells = 0;
  double first = 0;
  double second = 0;
  bool samePartition = false;
};

template <typename Term>
ContingencySums contingencySums(const Clustering& a, const Clustering& b, Term term) {
  ContingencySums sums;
  const std::vector<Flow> cells = flows(a, b);
  for (const Flow& cell : cells) sums.cells += term(cell.nodes);
  const std::vector<Flow> first = flows(a, a);
  for (const Flow& cluster : first) sums.first += term(cluster.nodes);
  const std::vector<Flow> second = flows(b, b);
  for (const Flow& cluster : second) sums.second += term(cluster.nodes);
  sums.samePartition = cells.size() == first.size() && cells.size() == second.size();
  return sums;
}

}  // namespace

std::vector<Flow> flows(const Clustering& from, const Clustering& to) {
  if (from.size() != to.size()) throw InputError("the two clusterings must be of the same nodes");
  std::vector<std::pair<ClusterId, ClusterId>> labels;
  labels.reserve(from.size());
  for (std::size_t node = 0; node < from.size(); ++node) labels.emplace_back(from[node], to[node]);
  std::sort(labels.begin(), labels.end());
  std::vector<Flow> cells;
  for (const auto& [source, target] : labels) {
    if (cells.empty() || cells.back().from != source || cells.back().to != target) {
      cells.push_back({source, target, 0});
    }
    ++cells.back().nodes;
  }
  return cells;
}

double adjustedRandIndex(const Clustering& a, const Clustering& b) {
  const auto pairs = [](std::int64_t size) { return static_cast<double>(pairsAmong(size)); };
  const ContingencySums together = contingencySums(a, b, pairs);
  if (together.samePartition) return 1;  // This includes every case in which the formula is 0 / 0.
  const double expected = together.first * together.second / pairs(static_cast<std::int64_t>(a.size()));
  return (together.cells - expected) / ((together.first + together.second) / 2 - expected);
}

double normalizedMutualInformation(const Clustering& a, const Clustering& b) {
  const ContingencySums entropy = contingencySums(a, b, [&](NodeId size) {
    const double share = size / static_cast<double>(a.size());
    return -share * std::log(share);
  });
  if (entropy.samePartition) return 1;
  const double sum = entropy.first + entropy.second;
  return std::clamp(2 * (sum - entropy.cells) / sum, 0.0, 1.0);
}

Agreement agreement(const Clustering& a, const Clustering& b, const std::vector<NodeId>& leftOut) {
  if (a.size() != b.size()) throw InputError("the two clusterings must be of the same nodes");
  std::vector<bool> skipped(a.size());
  for (const NodeId node : leftOut) skipped.at(node) = true;
  Clustering first;
  Clustering second;
  for (NodeId node = 0; node < a.size(); ++node) {
    if (skipped[node]) continue;
    first.push_back(a[node]);
    second.push_back(b[node]);
  }
  return {static_cast<NodeId>(first.size()), adjustedRandIndex(first, second),
          normalizedMutualInformation(first, second)};
}

std::vector<ClusterId> matchClusters(const Clustering& from, const Clustering& to) {
  std::vector<Flow> overlaps = flows(from, to);
  std::stable_sort(overlaps.begin(), overlaps.end(),
                   [](const Flow& a, const Flow& b) { return a.nodes > b.nodes; });
  std::vector<ClusterId> match(clusterCount(to), kNoCluster);
  std::vector<bool> taken(clusterCount(from));
  for (const Flow& overlap : overlaps) {
    if (taken[overlap.from] || match[overlap.to] != kNoCluster) continue;
    taken[overlap.from] = true;
    match[overlap.to] = overlap.from;
  }
  return match;
}

std::vector<NodeId> movedNodes(const Clustering& from, const Clustering& to) {
  const std::vector<ClusterId> match = matchClusters(from, to);
  std::vector<NodeId> moved;
  for (NodeId node = 0; node < from.size(); ++node) {
    if (match[to[node]] != from[node]) moved.push_back(node);
  }
  return moved;
}

Clustering clusteringByAttribute(const Attribute& attribute) {
  std::unordered_map<std::string_view, NodeId> firstWithValue;
  Clustering clustering = singletons(static_cast<NodeId>(attribute.values.size()));
  for (NodeId node = 0; node < clustering.size(); ++node) {
    const std::string& value = attribute.values[node];
    if (!value.empty()) clustering[node] = firstWithValue.try_emplace(value, node).first->second;
  }
  return canonical(clustering);
}

std::vector<NodeId> unlabelledNodes(const Attribute& attribute) {
  std::vector<NodeId> nodes;
  for (NodeId node = 0; node < attribute.values.size(); ++node) {
    if (attribute.values[node].empty()) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace lamina
