#pragma once

#include <vector>

#include "engine/model/clustering.h"

// Comparing two clusterings of the same nodes. Labels are any numbers from 0 up, such as those of a
// canonical clustering. Each function takes O(n log n) time and throws InputError if the sizes differ.
namespace lamina {

/// The nodes that cluster `from` of one clustering shares with cluster `to` of another.
struct Flow {
  ClusterId from = 0;
  ClusterId to = 0;
  NodeId nodes = 0;

  bool operator==(const Flow&) const = default;
};

/// The non-empty cells of the contingency table, ordered by `from` and then by `to`.
std::vector<Flow> flows(const Clustering& from, const Clustering& to);

/// 1 for the same partition, about 0 for unrelated ones.
double adjustedRandIndex(const Clustering& a, const Clustering& b);

/// Mutual information over the mean of the two entropies: from 0 to 1, and 1 for the same partition.
double normalizedMutualInformation(const Clustering& a, const Clustering& b);

struct Agreement {
  NodeId nodes = 0;
  double adjustedRand = 0;
  double mutualInformation = 0;
};

/// Both of the above over all nodes but those of `leftOut`, such as the ones that have no known group.
Agreement agreement(const Clustering& a, const Clustering& b, const std::vector<NodeId>& leftOut = {});

inline constexpr ClusterId kNoCluster = -1;

/// For each cluster of `to`, the cluster of `from` that it continues, or kNoCluster. The match is one to
/// one, and the largest overlaps are served first.
std::vector<ClusterId> matchClusters(const Clustering& from, const Clustering& to);

/// The nodes whose cluster in `to` does not continue their cluster in `from`, in order.
std::vector<NodeId> movedNodes(const Clustering& from, const Clustering& to);

/// One cluster for each value of the attribute, canonical. A node without a value is alone.
Clustering clusteringByAttribute(const Attribute& attribute);
/// The nodes without a value, in order.
std::vector<NodeId> unlabelledNodes(const Attribute& attribute);

}  // namespace lamina
