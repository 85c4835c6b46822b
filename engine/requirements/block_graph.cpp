#include "engine/requirements/block_graph.h"

#include <utility>

#include "engine/local_search/search_space.h"
#include "engine/local_search/summed_graph.h"
#include "engine/model/check.h"
#include "engine/model/disjoint_sets.h"

namespace lamina {
namespace {

LevelGraph graphOfNodes(const Instance& instance, double p) {
  if (p == 1 || instance.layerCount() == 1) return summedGraph(instance);
  const PairTable table(instance);
  return SearchSpace(table, p).graph();
}

}  // namespace

BlockGraph::BlockGraph(const Instance& instance, double p)
    : graph_(graphOfNodes(instance, p)), blockOf_(singletons(instance.nodeCount())) {
  const Constraints& pairs = instance.constraints();
  if (!pairs.together.empty()) {
    DisjointSets sets(instance.nodeCount());
    for (const auto& [u, v] : pairs.together) sets.unite(u, v);
    blockOf_ = sets.clustering();
    const LevelGraph ofNodes = std::exchange(graph_, {});
    ofNodes.contract(blockOf_, clusterCount(blockOf_), graph_);
  }
  sizes_ = clusterSizes(blockOf_);
  rivals_.resize(sizes_.size());
  for (const auto& [u, v] : pairs.apart) {
    LAMINA_CHECK(blockOf_[u] != blockOf_[v]);
    rivals_[blockOf_[u]].push_back(blockOf_[v]);
    rivals_[blockOf_[v]].push_back(blockOf_[u]);
  }
  rates_.resize(graph_.masses.setCount);
  for (const MissingPairs::Charge& charge : graph_.charges) rates_[charge.set] += charge.repulsion;
}

}  // namespace lamina
