#include "engine/relax/shortest_paths.h"

#include <algorithm>
#include <functional>

namespace lamina {

ShortestPaths::ShortestPaths(const PairTable& table, std::span<const Ticks> lengths)
    : table_(table), lengths_(lengths), key_(table.nodeCount(), kUnreached), back_(table.nodeCount()) {}

void ShortestPaths::growFrom(NodeId source) {
  for (const NodeId node : reached_) key_[node] = kUnreached;
  reached_.clear();
  key_[source] = 0;
  heap_.assign(1, source);
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const auto node = static_cast<NodeId>(heap_.back() & ((1 << kNodeBits) - 1));
    const std::uint64_t key = heap_.back() >> kNodeBits;
    heap_.pop_back();
    if (key > key_[node]) continue;
    reached_.push_back(node);
    for (const PairTable::Link& link : table_.links(node)) {
      const std::uint64_t further = key + (static_cast<std::uint64_t>(lengths_[link.edge]) << kHopBits) + 1;
      if (further >= key_[link.node]) continue;
      key_[link.node] = further;
      back_[link.node] = {node, link.edge};
      heap_.push_back((further << kNodeBits) | link.node);
      std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    }
  }
}

}  // namespace lamina
