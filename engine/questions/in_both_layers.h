#pragma once

#include "engine/questions.h"

namespace lamina {

/// Calls visit(node, its cluster in the first, its cluster in the second) for the nodes that appear in both.
template <typename Visit>
void forEachInBoth(const std::vector<LayerMembership>& first, const std::vector<LayerMembership>& second,
                   const Visit& visit) {
  auto other = second.begin();
  for (const auto& [node, cluster] : first) {
    while (other != second.end() && other->node < node) ++other;
    if (other != second.end() && other->node == node) visit(node, cluster, other->cluster);
  }
}

}  // namespace lamina
