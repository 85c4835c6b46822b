#pragma once

#include <span>
#include <vector>

#include "engine/model/pair_table.h"

namespace lamina {

/// Lengths are whole ticks. Sums of two are then exact even as floats, so a closure obeys the triangle
/// inequality exactly.
using Ticks = std::int32_t;
inline constexpr Ticks kTicksToOne = 1 << 23;

inline float fromTicks(Ticks ticks) {
  return static_cast<float>(ticks) / kTicksToOne;
}

/// Dijkstra's search over the edges, up to distance 1. Among equally short paths it takes the fewest edges.
class ShortestPaths {
 public:
  ShortestPaths(const PairTable& table, std::span<const Ticks> lengths);

  void growFrom(NodeId source);

  NodeId source() const { return reached_.front(); }
  /// The nodes closer than 1, nearest first, beginning with the source.
  const std::vector<NodeId>& reached() const { return reached_; }
  Ticks distance(NodeId node) const { return static_cast<Ticks>(key_[node] >> kHopBits); }
  int hops(NodeId node) const { return static_cast<int>(key_[node] & ((1 << kHopBits) - 1)); }
  /// The step from a reached node towards the source.
  PairTable::Link back(NodeId node) const { return back_[node]; }
  Ticks length(PairTable::EdgeId edge) const { return lengths_[edge]; }

 private:
  // A key is the distance above kHopBits of hops, so that one comparison orders by both. In the heap, the
  // node follows in kNodeBits more.
  static constexpr int kHopBits = 16;
  static constexpr int kNodeBits = 24;
  static constexpr std::uint64_t kUnreached = std::uint64_t{kTicksToOne} << kHopBits;

  const PairTable& table_;
  std::span<const Ticks> lengths_;
  std::vector<std::uint64_t> key_;
  std::vector<PairTable::Link> back_;
  std::vector<NodeId> reached_;
  std::vector<std::uint64_t> heap_;
};

}  // namespace lamina
