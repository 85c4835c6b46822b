#pragma once

#include <span>
#include <vector>

#include "engine/model/network.h"

namespace lamina {

/// A pseudometric on the nodes with values in [0, 1]. Only distances below 1 are stored.
class Metric {
 public:
  struct Neighbour {
    NodeId node = 0;
    float distance = 0;
  };

  /// rows[u] lists every other node closer to u than 1, in the order of their ids.
  explicit Metric(std::vector<std::vector<Neighbour>> rows) : rows_(std::move(rows)) {}

  NodeId nodeCount() const { return static_cast<NodeId>(rows_.size()); }
  std::span<const Neighbour> near(NodeId node) const { return rows_[node]; }
  double distance(NodeId u, NodeId v) const;

 private:
  std::vector<std::vector<Neighbour>> rows_;
};

}  // namespace lamina
