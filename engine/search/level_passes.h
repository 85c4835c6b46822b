#pragma once

#include "engine/model/job.h"
#include "engine/model/random.h"
#include "engine/search/judges.h"
#include "engine/search/level_graph.h"

namespace lamina {

/// Passes of the Leiden method on one thread: nodes move, then ever larger groups, which merges and splits
/// clusters.
class LevelPasses {
 public:
  LevelPasses(const LevelGraph& graph, Random& random, const Job& job)
      : graph_(graph), random_(random), job_(job) {}

  /// One pass from the nodes up. If `firstGroups` is given, it lies within the clusters, and the pass
  /// starts from those groups instead.
  Clustering pass(Clustering clustering, Judge& judge, const Clustering& firstGroups = {});
  /// Moving groups leaves single nodes misplaced. This mends that for less than a further pass.
  Clustering moveNodes(Clustering clustering, Judge& judge);
  /// Anneals single nodes for some sweeps, cooling from `temperature` towards 0.
  Clustering shake(Clustering clustering, Judge& judge, double temperature, int sweeps);

  /// As work.h counts it.
  double work() const;

 private:
  const LevelGraph& graph_;
  Random& random_;
  const Job& job_;
  LevelGraph levels_[2];  // Each level is made from the one before, so two take turns.
  double steps_ = 0;
};

}  // namespace lamina
