#include "engine/search/level_graph.h"

#include <algorithm>
#include <numeric>

namespace lamina {

LevelGraph LevelGraph::contracted(const Clustering& groups, NodeId groupCount) const {
  LevelGraph coarse{.layerCount = layerCount, .censusCount = censusCount};
  coarse.headCounts.resize(static_cast<std::size_t>(groupCount) * censusCount);
  coarse.allLinks.reserve(allLinks.size());  // Pages that stay untouched cost nothing.
  std::vector<NodeId> firstMember(groupCount + 1);
  for (const ClusterId group : groups) ++firstMember[group];
  std::partial_sum(firstMember.begin(), firstMember.end(), firstMember.begin());
  std::vector<NodeId> members(nodeCount());
  for (NodeId node = nodeCount() - 1; node >= 0; --node) members[--firstMember[groups[node]]] = node;

  std::vector<std::vector<Link>> byLayer(layerCount);
  std::vector<std::uint32_t> slotAfter(groupCount);
  for (NodeId group = 0; group < groupCount; ++group) {
    for (NodeId index = firstMember[group]; index < firstMember[group + 1]; ++index) {
      const NodeId node = members[index];
      for (int census = 0; census < censusCount; ++census) {
        coarse.headCounts[static_cast<std::size_t>(group) * censusCount + census] += heads(node)[census];
      }
      for (const Link& link : links(node)) {
        if (groups[link.node] != group)
          byLayer[link.layer].push_back({groups[link.node], link.layer, link.weight});
      }
    }
    for (std::vector<Link>& ofLayer : byLayer) {
      const std::size_t first = coarse.allLinks.size();
      for (const Link& link : ofLayer) {
        if (slotAfter[link.node] > first) {
          coarse.allLinks[slotAfter[link.node] - 1].weight += link.weight;
        } else {
          coarse.allLinks.push_back(link);
          slotAfter[link.node] = static_cast<std::uint32_t>(coarse.allLinks.size());
        }
      }
      ofLayer.clear();
    }
    coarse.firstLink.push_back(coarse.allLinks.size());
  }
  return coarse;
}

ClusterId renumber(Clustering& labels) {
  std::vector<ClusterId> number(clusterCount(labels), -1);
  ClusterId count = 0;
  for (ClusterId& label : labels) {
    if (number[label] < 0) number[label] = count++;
    label = number[label];
  }
  return count;
}

}  // namespace lamina
