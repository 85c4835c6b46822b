#include "engine/search/level_graph.h"

#include <algorithm>
#include <numeric>

#include "engine/model/large_vector.h"

namespace lamina {

void LevelGraph::contract(const Clustering& groups, NodeId groupCount, LevelGraph& coarse) const {
  coarse.layerCount = layerCount;
  coarse.censusCount = censusCount;
  coarse.firstLink.assign(1, 0);
  coarse.headCounts.assign(static_cast<std::size_t>(groupCount) * censusCount, 0);
  coarse.allLinks.clear();
  reserveLarge(coarse.allLinks, allLinks.size());  // Pages that stay untouched cost nothing.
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
      if (index + 8 < nodeCount()) __builtin_prefetch(&firstLink[members[index + 8]]);
      if (index + 4 < nodeCount()) prefetchLinks(members[index + 4]);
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
}

ClusterId renumberByCluster(Clustering& groups, const Clustering& clusters) {
  const ClusterId count = renumber(groups);
  Clustering number(count);
  for (std::size_t node = 0; node < groups.size(); ++node) number[groups[node]] = clusters[node];
  std::vector<ClusterId> next(clusterCount(number) + 1);
  for (const ClusterId cluster : number) ++next[cluster + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (ClusterId& entry : number) entry = next[entry]++;
  for (ClusterId& group : groups) group = number[group];
  return count;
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
