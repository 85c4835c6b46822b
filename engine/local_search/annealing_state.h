#pragma once

#include "engine/local_search/cost_matrices.h"
#include "engine/model/random.h"

namespace lamina {

/// A clustering that can price a single-node move very fast. Where clusters are small it adds up their
/// members' weights. Where they are large it keeps in a table each cluster's *attraction* on each node: the
/// sum of the node's net weights to the members. A node's *place* is its position in its component.
class AnnealingState {
 public:
  static constexpr int kNowhere = -1;

  AnnealingState(const SearchSpace& space, const CostMatrices& costs, const Clustering& start);

  /// The nodes that have somewhere to go.
  const std::vector<NodeId>& movable() const { return movable_; }
  /// The first position in movable(), from `from` on, that may have a move which loses less than
  /// temperature × draws[position]. `draws` is a tile longer than movable().
  std::size_t firstHopeful(std::size_t from, const float* draws, float temperature) const;
  /// Another cluster of the node's component, perhaps an empty one, or kNowhere.
  int propose(NodeId node, Random& random) const;
  /// Writes what the move would add to each layer, padded as in CostMatrices.
  void price(NodeId node, int target, float* change) const;
  void move(NodeId node, int target);

  /// Labels that are unique across components.
  const Clustering& clustering() const { return clusterOf_; }
  /// Of moves and prices so far, in steps.
  double work() const { return work_; }

 private:
  struct Cluster {
    std::vector<NodeId> places;
    kernels::Floats attractions;  // The sum of its members' rows, if the component keeps tables.
    int rank = 0;                 // Its position in Component::clusters.
  };
  struct Component {
    std::vector<int> clusters;  // Those in use come first.
    int inUse = 0;
    bool keepsTables = false;
    std::size_t rowLength = 0;
    // With tables and one layer, most nodes can be passed over a tile at a time.
    kernels::Floats labels;
    std::vector<kernels::ClusterAttractions> attractions;
  };

  void swapRanks(Component& component, int cluster, int rank);
  void listAttractions(Component& component) const;
  int strongestOtherAttraction(NodeId node, const Component& component) const;

  const PairTable& table_;
  const CostMatrices& costs_;
  Clustering clusterOf_;
  std::vector<Cluster> clusters_;
  std::vector<Component> components_;
  std::vector<NodeId> movable_;
  mutable double work_ = 0;
};

}  // namespace lamina
