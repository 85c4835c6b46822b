#include "engine/model/metric.h"

#include <algorithm>

namespace lamina {

double Metric::distance(NodeId u, NodeId v) const {
  if (u == v) return 0;
  const auto& row = rows_[u];
  const auto found = std::lower_bound(row.begin(), row.end(), v,
                                      [](const Neighbour& entry, NodeId node) { return entry.node < node; });
  return found != row.end() && found->node == v ? found->distance : 1;
}

}  // namespace lamina
