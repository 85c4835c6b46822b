#pragma once

#include <unordered_map>

#include "engine/model/large_vector.h"
#include "engine/model/missing_pairs.h"

namespace lamina {

/// The sum of the members' masses, by cluster and mass set. It is a full table unless that would be mostly
/// empty, as with many layers that each have few of the nodes.
class ClusterMasses {
 public:
  /// There are as many clusters as nodes, and all start empty.
  explicit ClusterMasses(const MassTable& masses) : setCount_(masses.setCount) {
    const std::size_t cells = (masses.first.size() - 1) * setCount_;
    isFull_ = cells <= kCellsAlwaysAffordable + kCellsForEachMass * masses.entries.size();
    if (!isFull_) return;
    reserveLarge(full_, cells);
    full_.resize(cells);
  }

  double at(ClusterId cluster, int set) const {
    if (isFull_) return full_[cell(cluster, set)];
    const auto found = sparse_.find(cell(cluster, set));
    return found != sparse_.end() ? found->second : 0;
  }

  [[gnu::always_inline]] void prefetch(ClusterId cluster) const {
    if (full_.empty()) return;
    __builtin_prefetch(&full_[cell(cluster, 0)]);
    __builtin_prefetch(&full_[cell(cluster, static_cast<int>(setCount_) - 1)]);
  }
  /// Σ factor.mass × at(cluster, factor.set).
  double weighedBy(ClusterId cluster, std::span<const SetMass> factors) const {
    double sum = 0;
    for (const auto& [set, factor] : factors) sum += factor * at(cluster, set);
    return sum;
  }

  void add(ClusterId cluster, std::span<const SetMass> masses) {
    for (const auto& [set, mass] : masses)
      (isFull_ ? full_[cell(cluster, set)] : sparse_[cell(cluster, set)]) += mass;
  }

  void remove(ClusterId cluster, std::span<const SetMass> masses) {
    for (const auto& [set, mass] : masses) {
      double& sum = isFull_ ? full_[cell(cluster, set)] : sparse_[cell(cluster, set)];
      sum = sum - mass > kRounding * mass ? sum - mass : 0;
      if (!isFull_ && sum == 0) sparse_.erase(cell(cluster, set));
    }
  }

  /// Sets the cluster's sums to 0 in the sets of `masses`.
  void clear(ClusterId cluster, std::span<const SetMass> masses) {
    for (const SetMass& entry : masses) {
      if (isFull_) {
        full_[cell(cluster, entry.set)] = 0;
      } else {
        sparse_.erase(cell(cluster, entry.set));
      }
    }
  }

 private:
  static constexpr std::size_t kCellsAlwaysAffordable = 1 << 20;
  static constexpr std::size_t kCellsForEachMass = 16;
  // What rounding leaves of a sum when its last term is taken out.
  static constexpr double kRounding = 1e-14;

  std::size_t cell(ClusterId cluster, int set) const { return cluster * setCount_ + set; }

  std::size_t setCount_;
  bool isFull_;
  std::vector<double> full_;
  std::unordered_map<std::size_t, double> sparse_;
};

}  // namespace lamina
