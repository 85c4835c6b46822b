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
  std::vector<MissingPairs::Charge> charges;

  NodeId nodeCount() const { return static_cast<NodeId>(firstLink.size() - 1); }
  std::span<const Link> links(NodeId node) const {
    return {allLinks.data() + firstLink[node], allLinks.data() + firstLink[node + 1]};
  }

  /// Asks for what the nodes after order[index] will read: their masses, links and neighbours' labels. Each
  /// read depends on the one before, so they are asked for in stages.
  [[gnu::always_inline]] void prefetchAfter(const std::vector<NodeId>& order, std::size_t index,
                                            const Clustering& labels) const {
    constexpr std::size_t kLinksAskedFor = 32;
    constexpr std::size_t kLinksInCacheLine = 4;
    constexpr NodeId kCachedLabels = 200'000;
    if (index + 8 >= order.size()) return;
    const NodeId next = order[index + 2];
    const NodeId soon = order[index + 4];
    const NodeId later = order[index + 8];
    __builtin_prefetch(&firstLink[later]);
    masses.prefetch(soon, later);
    const std::size_t end = std::min(firstLink[soon + 1], firstLink[soon] + kLinksAskedFor);
    for (std::size_t link = firstLink[soon]; link < end; link += kLinksInCacheLine)
      __builtin_prefetch(&allLinks[link]);
    if (nodeCount() < kCachedLabels) return;
    for (const Link& link : links(next)) __builtin_prefetch(&labels[link.node]);
  }

  /// Gives `coarse`, whose memory is used again, one node for each of the groups 0 to groupCount − 1.
  void contract(const Clustering& groups, NodeId groupCount, LevelGraph& coarse) const;
};

/// Renumbers labels below the node count as 0, 1, ... by first use, and returns how many there are.
ClusterId renumber(Clustering& labels);
/// The same, with the groups of a cluster next to each other, which keeps most links within the cache.
ClusterId renumberByCluster(Clustering& groups, const Clustering& clusters);

}  // namespace lamina
