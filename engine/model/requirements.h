#pragma once

#include <optional>
#include <tuple>

#include "engine/model/constraints.h"

namespace lamina {

/// What a clustering gets wrong. The members are in the order in which they matter, so that the lesser of two
/// is the better: the number of groups yields first, then their size, and the pairs never.
struct Violations {
  std::size_t brokenPairs = 0;
  int smallGroups = 0;  ///< Of two nodes or more, but under the least size.
  int groupsAmiss = 0;  ///< How many groups there are too many or too few.

  bool none() const { return *this == Violations{}; }
  bool operator==(const Violations&) const = default;
  bool operator<(const Violations& other) const {
    return std::tie(brokenPairs, smallGroups, groupsAmiss) <
           std::tie(other.brokenPairs, other.smallGroups, other.groupsAmiss);
  }
};

/// All that the user requires of a clustering. A lone node is no group, and is always allowed.
struct Requirements {
  Constraints pairs;
  int minSize = 0;
  std::optional<int> groupCount;

  /// Whether there is a size or a number to meet.
  bool shapeGroups() const { return minSize > 2 || groupCount; }
  /// The fewest nodes that a group may have. With a number of groups it is at least a twentieth of their mean
  /// size, since a smaller one, a *crumb*, is not what the user counts.
  NodeId leastSize(NodeId nodeCount) const;
  /// `clustering` is canonical.
  Violations violatedBy(const Clustering& clustering) const;

  bool operator==(const Requirements&) const = default;
};

}  // namespace lamina
