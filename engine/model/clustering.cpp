#include "engine/model/clustering.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace lamina {
namespace {

Clustering numberedByFirstNode(const Clustering& clustering) {
  const auto nodeCount = static_cast<ClusterId>(clustering.size());
  std::vector<ClusterId> smallLabels(nodeCount, -1);
  std::unordered_map<ClusterId, ClusterId> otherLabels;
  Clustering numbered;
  numbered.reserve(nodeCount);
  ClusterId next = 0;
  for (const ClusterId label : clustering) {
    ClusterId& number = label >= 0 && label < nodeCount ? smallLabels[label]
                                                        : otherLabels.try_emplace(label, -1).first->second;
    if (number < 0) number = next++;
    numbered.push_back(number);
  }
  return numbered;
}

}  // namespace

Clustering canonical(const Clustering& clustering) {
  Clustering result = numberedByFirstNode(clustering);
  const std::vector<NodeId> sizes = clusterSizes(result);
  std::vector<ClusterId> bySize(sizes.size());
  std::iota(bySize.begin(), bySize.end(), 0);
  std::stable_sort(bySize.begin(), bySize.end(),
                   [&](ClusterId a, ClusterId b) { return sizes[a] > sizes[b]; });
  std::vector<ClusterId> rank(sizes.size());
  for (ClusterId position = 0; position < bySize.size(); ++position) rank[bySize[position]] = position;
  for (ClusterId& cluster : result) cluster = rank[cluster];
  return result;
}

Clustering singletons(NodeId nodeCount) {
  Clustering clustering(nodeCount);
  std::iota(clustering.begin(), clustering.end(), 0);
  return clustering;
}

ClusterId clusterCount(const Clustering& clustering) {
  return clustering.empty() ? 0 : *std::max_element(clustering.begin(), clustering.end()) + 1;
}

std::vector<NodeId> clusterSizes(const Clustering& clustering) {
  std::vector<NodeId> sizes(clusterCount(clustering));
  for (const ClusterId cluster : clustering) ++sizes[cluster];
  return sizes;
}

std::vector<std::vector<NodeId>> clusterMembers(const Clustering& clustering) {
  std::vector<std::vector<NodeId>> members(clusterCount(clustering));
  for (NodeId node = 0; node < clustering.size(); ++node) members[clustering[node]].push_back(node);
  return members;
}

int countGroups(const Clustering& clustering, NodeId leastSize) {
  return static_cast<int>(
      std::ranges::count_if(clusterSizes(clustering), [&](NodeId size) { return size >= leastSize; }));
}

int loneNodeCount(const Clustering& clustering) {
  return clusterCount(clustering) - groupCount(clustering);
}

int groupCount(const Clustering& clustering) {
  return countGroups(clustering, 2);
}

}  // namespace lamina
