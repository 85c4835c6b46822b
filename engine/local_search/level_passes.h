#pragma once

#include "engine/local_search/acceptance.h"
#include "engine/local_search/level_graph.h"
#include "engine/model/job.h"
#include "engine/model/random.h"

namespace lamina {

/// Passes of the Leiden method on one thread: nodes move, then ever larger groups, which merges and splits
/// clusters.
class LevelPasses {
 public:
  LevelPasses(const LevelGraph& graph, Random& random, const Job& job)
      : graph_(graph), random_(random), job_(job) {}

  /// One pass from the nodes up. If `firstGroups` is given, it lies within the clusters, and the pass
  /// starts from those groups instead.
  Clustering pass(Clustering clustering, AcceptanceRule& rule, const Clustering& firstGroups = {});
  /// Moving groups leaves single nodes misplaced. This mends that for less than a further pass.
  Clustering moveNodes(Clustering clustering, AcceptanceRule& rule);
  /// Anneals single nodes for some sweeps, cooling from `temperature` towards 0.
  Clustering shake(Clustering clustering, AcceptanceRule& rule, double temperature, int sweeps);

  /// In steps.
  double work() const;

 private:
  const LevelGraph& graph_;
  Random& random_;
  const Job& job_;
  LevelGraph levels_[2];  // Each level is made from the one before, so two take turns.
  double reads_ = 0;
};

}  // namespace lamina
