#include "engine/rounding/random_balls.h"

#include "engine/rounding/random_pivots.h"

namespace lamina {

Clustering roundByRandomBalls(const Metric& x, Random& random) {
  const double radius = 0.2 + 0.6 * random.uniform();
  return clusterAroundRandomPivots(x.nodeCount(), random, [&](NodeId pivot, const auto& join) {
    for (const auto& [node, distance] : x.near(pivot)) {
      if (distance < radius) join(node);
    }
  });
}

}  // namespace lamina
