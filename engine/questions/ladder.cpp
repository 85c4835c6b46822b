#include "engine/questions/ladder.h"

#include <algorithm>
#include <utility>

#include "engine/local_search/quick_groups.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

// The layers' sum, with links that favour the constraints above all else.
LevelGraph constrainedSum(const Instance& instance) {
  GraphSum sum(instance.nodeCount());
  sum.add(instance);
  sum.add(instance.constraints());
  return sum.graph();
}

}  // namespace

void requireResolution(EvidenceRule rule, const std::string& purpose) {
  if (describe(rule).usesResolution) return;
  throw InputError(purpose + " through the resolution, which " + std::string(describe(rule).name) +
                   " evidence lacks; fitted, modularity and balanced evidence have one");
}

Ladder::Ladder(const Network& network, const Evidence& evidence, std::uint64_t seed,
               const std::string& purpose)
    : network_(network), evidence_(evidence), seed_(seed) {
  requireResolution(evidence.rule, purpose);
  graph_ = constrainedSum(makeInstance(network, evidence));
}

const LevelGraph& Ladder::graphAt(double resolution) {
  const double before = std::exchange(evidence_.resolution, resolution);
  if (before == resolution) return graph_;
  // Under plain modularity the links do not depend on the resolution.
  const bool onlyChargesChange =
      evidence_.rule == EvidenceRule::Modularity && before > 0 && resolution > 0 &&
      !evidence_.equalLayerTotals && evidence_.constraints.empty() &&
      std::ranges::all_of(network_.layers, [](const Layer& layer) { return layer.unobserved.empty(); });
  if (!onlyChargesChange) return graph_ = constrainedSum(makeInstance(network_, evidence_));
  for (MissingPairs::Charge& charge : graph_.charges) charge.repulsion *= resolution / before;
  return graph_;
}

Clustering Ladder::groupsAt(double resolution, const Clustering& near, int passes, int restarts,
                            const Job& job) {
  const LevelGraph& graph = graphAt(resolution);
  return bestAfterRestarts(graph, quickGroups(graph, near, passes, seed_, job), restarts, seed_, job);
}

}  // namespace lamina
