#include "engine/local_search/level_passes.h"

#include "engine/local_search/node_mover.h"

namespace lamina {
namespace {

// What the read of a link costs, for budgets. It is slower once the links outgrow the cache.
constexpr double kStepsOfCachedRead = 4;
constexpr double kStepsOfUncachedRead = 12;
constexpr double kLinksInCache = 1e6;
constexpr double kReadsOfContractedLink = 2;

}  // namespace

Clustering LevelPasses::pass(Clustering clustering, AcceptanceRule& rule, const Clustering& firstGroups) {
  const LevelGraph* graph = &graph_;
  Clustering levelNodeOf = singletons(graph->nodeCount());
  Clustering groups = firstGroups;
  while (true) {
    if (groups.empty()) {
      NodeMover mover(*graph, std::move(clustering), rule, random_);
      mover.descend(job_);
      groups = mover.groups(job_);
      clustering = mover.clusters();
      reads_ += mover.reads();
    }
    const ClusterId groupCount = renumberByCluster(groups, clustering);
    if (groupCount == graph->nodeCount() || job_.shouldStop()) break;
    Clustering clusterOfGroup(groupCount);
    for (NodeId node = 0; node < graph->nodeCount(); ++node) clusterOfGroup[groups[node]] = clustering[node];
    clustering = std::move(clusterOfGroup);
    renumber(clustering);
    for (NodeId& node : levelNodeOf) node = groups[node];
    reads_ += kReadsOfContractedLink * static_cast<double>(graph->allLinks.size());
    LevelGraph& coarse = levels_[graph == &levels_[0] ? 1 : 0];
    graph->contract(groups, groupCount, coarse);
    graph = &coarse;
    groups.clear();
  }
  for (NodeId& node : levelNodeOf) node = clustering[node];
  return levelNodeOf;
}

Clustering LevelPasses::moveNodes(Clustering clustering, AcceptanceRule& rule) {
  NodeMover mover(graph_, std::move(clustering), rule, random_);
  mover.descend(job_);
  reads_ += mover.reads();
  return mover.clusters();
}

Clustering LevelPasses::shake(Clustering clustering, AcceptanceRule& rule, double temperature, int sweeps) {
  NodeMover mover(graph_, std::move(clustering), rule, random_);
  for (int sweep = 0; sweep < sweeps; ++sweep) mover.shake(temperature * (sweeps - sweep) / sweeps, job_);
  reads_ += mover.reads();
  return mover.clusters();
}

double LevelPasses::work() const {
  const bool isCached = static_cast<double>(graph_.allLinks.size()) < kLinksInCache;
  return reads_ * (isCached ? kStepsOfCachedRead : kStepsOfUncachedRead);
}

}  // namespace lamina
