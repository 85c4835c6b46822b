#pragma once

#include <string>
#include <vector>

#include "engine/model/clustering.h"

namespace lamina {

/// What the user knows: pairs that must share a cluster, and pairs that must not.
struct Constraints {
  std::vector<NodePair> together;
  std::vector<NodePair> apart;

  std::size_t size() const { return together.size() + apart.size(); }
  bool empty() const { return size() == 0; }
  /// How many of the pairs the clustering gets wrong.
  std::size_t brokenBy(const Clustering& clustering) const;
  /// Throws InputError for an unknown node, or for a contradiction, which the message shows as a chain of
  /// pairs. Without `names`, nodes go by their numbers.
  void validate(NodeId nodeCount, const std::vector<std::string>& names = {}) const;
  bool operator==(const Constraints&) const = default;
};

}  // namespace lamina
