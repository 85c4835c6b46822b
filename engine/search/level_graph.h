#pragma once

#include <span>
#include <vector>

#include "engine/model/clustering.h"
#include "engine/model/missing_pairs.h"

namespace lamina {

/// The network at one level of the multilevel search, where a node stands for a group of nodes.
struct LevelGraph {
  /// Joining the two nodes lowers the layer's disagreement by `weight`, before every pair in a cluster,
  /// listed or not, is charged by its nodes' masses.
  struct Link {
    NodeId node;
    std::int32_t layer;
    double weight;
  };

  int layerCount = 0;
  std::vector<std::size_t> firstLink{0};
  std::vector<Link> allLinks;
  MassTable masses;  ///< A group has the sum of its members' masses.

  NodeId nodeCount() const { return static_cast<NodeId>(firstLink.size() - 1); }
  std::span<const Link> links(NodeId node) const {
    return {allLinks.data() + firstLink[node], allLinks.data() + firstLink[node + 1]};
  }

  void prefetchLinks(NodeId node) const {
    const std::size_t end = std::min(firstLink[node + 1], firstLink[node] + 32);
    for (std::size_t link = firstLink[node]; link < end; link += 4) __builtin_prefetch(&allLinks[link]);
  }

  /// Of its neighbours, once its links have arrived. A graph that fits the cache is spared the work.
  void prefetchLabels(NodeId node, const Clustering& labels) const {
    constexpr NodeId kCachedLabels = 200'000;
    if (nodeCount() < kCachedLabels) return;
    for (const Link& link : links(node)) __builtin_prefetch(&labels[link.node]);
  }

  /// Gives `coarse`, whose memory is used again, one node for each of the groups 0 to groupCount − 1.
  void contract(const Clustering& groups, NodeId groupCount, LevelGraph& coarse) const;
};

/// Renumbers labels below the node count as 0, 1, ... by first use, and returns how many there are.
ClusterId renumber(Clustering& labels);
/// The same, with the groups of a cluster next to each other, which keeps most links within the cache.
ClusterId renumberByCluster(Clustering& groups, const Clustering& clusters);

}  // namespace lamina
