#pragma once

#include <set>

#include "engine/local_search/cluster_masses.h"
#include "engine/requirements/block_graph.h"

namespace lamina {

/// Blocks in clusters, with the sums that tell what a move gains on all layers together. A cluster is a
/// *group* from the least size on, and *small* if it has two nodes or more but fewer than that.
class BlockPartition {
 public:
  /// What some blocks would gain, against standing alone, by joining a cluster.
  struct Tie {
    ClusterId cluster;
    double attraction;  ///< The sum of their links into it.
    double gain;        ///< That, less what their masses repel.
  };
  /// Sizes and clusters, the smallest first.
  using BySize = std::set<std::pair<NodeId, ClusterId>>;

  /// `ofNodes` is canonical. A block goes where its first node is, or stands alone if a rival is there. The
  /// graph must outlive the partition.
  BlockPartition(const BlockGraph& blocks, const Clustering& ofNodes, NodeId leastSize);

  const BlockGraph& blocks() const { return blocks_; }
  NodeId leastSize() const { return leastSize_; }
  ClusterId clusterOf(NodeId block) const { return clusterOf_[block]; }
  NodeId sizeOf(ClusterId cluster) const { return sizes_[cluster]; }
  const std::vector<NodeId>& membersOf(ClusterId cluster) const { return members_[cluster]; }
  double massOf(ClusterId cluster, int set) const { return masses_.at(cluster, set); }
  const BySize& groups() const { return groups_; }
  const BySize& smallClusters() const { return small_; }
  bool isGroup(ClusterId cluster) const { return sizes_[cluster] >= leastSize_; }
  bool isSmallSize(NodeId size) const { return size > 1 && size < leastSize_; }

  /// Whether the cluster holds no rival of these blocks.
  bool admits(ClusterId cluster, std::span<const NodeId> joining) const;
  /// Whether its cluster is no group, or stays one without it.
  bool canSpare(NodeId block) const;

  /// To each cluster that the blocks have links into. They are all in one cluster, which is left out.
  std::vector<Tie> tiesOf(std::span<const NodeId> joining) const;
  /// What the blocks' masses and those of another cluster repel.
  double chargeBetween(std::span<const NodeId> joining, ClusterId cluster) const;
  /// What the block gains by being where it is, against standing alone.
  double attachmentOf(NodeId block) const;

  /// The cluster must admit it.
  void move(NodeId block, ClusterId cluster);
  void merge(ClusterId from, ClusterId into);
  /// Gives the block a cluster of its own, and returns that.
  ClusterId isolate(NodeId block);

  /// Calls `attempt`, and takes its moves back unless it returns true.
  template <typename Attempt>
  bool keepIf(const Attempt& attempt) {
    const std::size_t mark = journal_.size();
    ++openAttempts_;
    const bool succeeded = attempt();
    --openAttempts_;
    if (!succeeded) takeBack(mark);
    if (openAttempts_ == 0) journal_.clear();
    return succeeded;
  }

  /// Of the nodes, canonical.
  Clustering clustering() const;
  /// How many links have been read, for budgets.
  double reads() const { return reads_; }

 private:
  struct Move {
    NodeId block;
    ClusterId from;
  };

  void enter(NodeId block, ClusterId cluster);
  void leave(NodeId block);
  void resize(ClusterId cluster, NodeId size);
  void takeBack(std::size_t mark);
  std::vector<SetMass> chargesOf(std::span<const NodeId> joining) const;

  const BlockGraph& blocks_;
  NodeId leastSize_;
  Clustering clusterOf_;
  std::vector<std::vector<NodeId>> members_;
  std::vector<std::size_t> placeInCluster_;
  std::vector<NodeId> sizes_;
  ClusterMasses masses_;
  BySize groups_;
  BySize small_;
  std::vector<ClusterId> emptied_;  // Has every empty cluster, and some that have been filled since.
  std::vector<Move> journal_;
  int openAttempts_ = 0;
  mutable std::vector<int> slotOfCluster_;  // For tiesOf, and all −1 between its calls.
  mutable std::vector<int> slotOfSet_;      // The same for chargesOf.
  mutable double reads_ = 0;
};

}  // namespace lamina
