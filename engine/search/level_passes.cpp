#include "engine/search/level_passes.h"

#include "engine/model/work.h"
#include "engine/search/node_mover.h"

namespace lamina {

Clustering LevelPasses::pass(Clustering clustering, Judge& judge, const Clustering& firstGroups) {
  const LevelGraph* graph = &graph_;
  Clustering levelNodeOf = singletons(graph->nodeCount());
  Clustering groups = firstGroups;
  while (true) {
    if (groups.empty()) {
      NodeMover mover(*graph, std::move(clustering), judge, random_);
      mover.descend(job_);
      groups = mover.groups(job_);
      clustering = mover.clusters();
      steps_ += mover.steps();
    }
    const ClusterId groupCount = renumberByCluster(groups, clustering);
    if (groupCount == graph->nodeCount() || job_.shouldStop()) break;
    Clustering clusterOfGroup(groupCount);
    for (NodeId node = 0; node < graph->nodeCount(); ++node) clusterOfGroup[groups[node]] = clustering[node];
    clustering = std::move(clusterOfGroup);
    renumber(clustering);
    for (NodeId& node : levelNodeOf) node = groups[node];
    steps_ += work::kStepsOfContractedLink * static_cast<double>(graph->allLinks.size());
    LevelGraph& coarse = levels_[graph == &levels_[0] ? 1 : 0];
    graph->contract(groups, groupCount, coarse);
    graph = &coarse;
    groups.clear();
  }
  for (NodeId& node : levelNodeOf) node = clustering[node];
  return levelNodeOf;
}

Clustering LevelPasses::moveNodes(Clustering clustering, Judge& judge) {
  NodeMover mover(graph_, std::move(clustering), judge, random_);
  mover.descend(job_);
  steps_ += mover.steps();
  return mover.clusters();
}

Clustering LevelPasses::shake(Clustering clustering, Judge& judge, double temperature, int sweeps) {
  NodeMover mover(graph_, std::move(clustering), judge, random_);
  for (int sweep = 0; sweep < sweeps; ++sweep) mover.shake(temperature * (sweeps - sweep) / sweeps, job_);
  steps_ += mover.steps();
  return mover.clusters();
}

double LevelPasses::work() const {
  const bool isCached = static_cast<double>(graph_.allLinks.size()) < work::kLinksInCache;
  return steps_ * (isCached ? work::kCachedStep : work::kUncachedStep);
}

}  // namespace lamina
