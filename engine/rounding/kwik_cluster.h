#pragma once

#include "engine/model/pair_table.h"
#include "engine/model/random.h"

namespace lamina {

/// KwikCluster (Ailon, Charikar and Newman, 2008) on a table of one layer: a random pivot takes the
/// nodes with w+ > w−.
Clustering kwikCluster(const PairTable& layer, Random& random);

/// Its expected approximation ratio on each layer of an instance with the probability constraint.
double kwikClusterRatio(bool unweighted, bool triangleInequality);

}  // namespace lamina
