#pragma once

#include <Eigen/Core>

#include "engine/model/pair_table.h"
#include "engine/model/workers.h"

namespace lamina {

/// The matrix M of spectral_bound.h: a sparse part for the listed pairs, less products of masses for all
/// pairs.
///
/// Within a cluster of a good clustering, M has the true net weights. Between clusters, missing pairs repel
/// by only as much as balances the attraction: more would not lower the largest eigenvalue, but would stretch
/// the spectrum and so slow down the search for it. Nodes are renumbered cluster by cluster, which keeps
/// products in the cache.
class AffinityMatrix {
 public:
  /// A short vector for each node, in place of its cluster's indicator.
  static constexpr int kRank = 8;
  using Direction = Eigen::Matrix<float, kRank, 1>;

  AffinityMatrix(const PairTable& table, const Clustering& clustering, std::span<const double> multipliers);

  void reweigh(std::span<const double> multipliers);

  NodeId size() const { return static_cast<NodeId>(clusterOf_.size()); }
  std::size_t linkCount() const { return partners_.size(); }
  ClusterId clusterOf(NodeId node) const { return clusterOf_[node]; }
  /// W, in the units of the entries.
  double allApart() const { return allApart_; }
  /// What an entry of 1 stands for. Entries are scaled to suit single precision.
  double unit() const { return unit_; }
  /// The sum of the sizes of a node's entries in the sparse part.
  double degree(NodeId node) const;

  /// Sets `product` to M × `vector`.
  void multiply(const Eigen::VectorXd& vector, Eigen::VectorXd& product, Workers& workers) const;
  /// Turns each node in turn to the direction of its gradient, which is its row of M times the directions,
  /// and writes its length.
  void align(std::vector<Direction>& directions, Eigen::VectorXd& lengths) const;
  /// Each layer's disagreement, as M sees it, if pairs are together by the product of their directions.
  std::vector<double> layerCosts(const std::vector<Direction>& directions) const;

 private:
  void linkPairs(const std::vector<NodeId>& rankOf);
  // Of the repulsion between the node and another, the share that M keeps.
  double keptShare(NodeId u, NodeId v) const { return clusterOf_[u] == clusterOf_[v] ? 1 : shareBetween_; }
  template <typename Value, typename ValueOf>
  void addMasses(NodeId begin, NodeId end, const ValueOf& valueOf, std::vector<Value>& sums) const;

  const PairTable& table_;
  Clustering clusterOf_;
  std::vector<NodeId> firstOfCluster_;
  MassTable masses_;
  double shareBetween_ = 1;
  std::vector<double> apartOfLayer_;
  // One link for each layer on which a pair is listed.
  std::vector<std::size_t> firstLink_;
  std::vector<NodeId> partners_;
  std::vector<std::int32_t> layers_;
  std::vector<double> plainWeights_;
  std::vector<float> weights_;  // Under λ, in units, and rounded up.
  std::vector<double> rates_;
  double allApart_ = 0;
  double unit_ = 1;
};

}  // namespace lamina
