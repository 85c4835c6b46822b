#include "engine/rounding/kwik_cluster.h"

#include "engine/rounding/random_pivots.h"

namespace lamina {

Clustering kwikCluster(const PairTable& layer, Random& random) {
  return clusterAroundRandomPivots(layer.nodeCount(), random, [&](NodeId pivot, const auto& join) {
    for (const PairTable::Link& link : layer.links(pivot)) join(link.node);
  });
}

double kwikClusterRatio(bool unweighted, bool triangleInequality) {
  if (triangleInequality) return 2;
  return unweighted ? 3 : 5;
}

}  // namespace lamina
