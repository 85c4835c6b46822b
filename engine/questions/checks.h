#pragma once

#include "engine/model/clustering.h"
#include "engine/model/errors.h"

namespace lamina {

inline void requireCanonical(const Network& network, const Clustering& clustering) {
  if (clustering.size() != network.nodes.size() || clustering != canonical(clustering))
    throw InputError("a canonical clustering with one cluster for each node is needed");
}

}  // namespace lamina
