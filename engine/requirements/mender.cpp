#include "engine/requirements/mender.h"

#include "engine/local_search/smoothed_objective.h"
#include "engine/model/check.h"
#include "engine/requirements/backtracking.h"
#include "engine/requirements/keeping_annealing.h"
#include "engine/requirements/keeping_descent.h"
#include "engine/requirements/least_size.h"
#include "engine/requirements/number_of_groups.h"

namespace lamina {
namespace {

Clustering withNearestNumber(BlockPartition partition, int wanted, const Job& job) {
  reachNumberOfGroups(partition, wanted, job);
  return partition.clustering();
}

}  // namespace

Mender::Mender(const Instance& instance, const Requirements& requirements, double p)
    : instance_(instance), requirements_(requirements), p_(p), blocks_(instance, p) {
  LAMINA_CHECK(requirements.pairs == instance.constraints());
}

Clustering Mender::repaired(const Clustering& clustering, const Job& job) const {
  const NodeId least = requirements_.leastSize(instance_.nodeCount());
  const std::optional<int> wanted = requirements_.groupCount;
  BlockPartition partition(blocks_, clustering, least);
  raiseToLeastSize(partition);
  if (wanted) reachNumberOfGroups(partition, *wanted, job);
  Clustering mended = partition.clustering();
  if (!requirements_.violatedBy(mended).none()) {
    std::optional<Clustering> fitting = anyClusteringThatFits(partition, wanted);
    // The number yields before the size does.
    if (!fitting && wanted && !partition.smallClusters().empty()) {
      fitting = anyClusteringThatFits(partition, std::nullopt);
      if (fitting) fitting = withNearestNumber(BlockPartition(blocks_, *fitting, least), *wanted, job);
    }
    mended = fitting.value_or(mended);
  }
  LAMINA_CHECK(requirements_.pairs.brokenBy(mended) == 0);
  return mended;
}

// By layer of the blocks' graph.
std::vector<double> Mender::disagreementsOf(const Clustering& clustering) const {
  std::vector<double> disagreements = instance_.disagreements(clustering);
  if (blocks_.graph().layerCount == 1) return {norm(disagreements, 1)};
  return disagreements;
}

Clustering Mender::repairedAndImproved(const Clustering& clustering, std::uint64_t seed,
                                       const Job& job) const {
  Clustering mended = repaired(clustering, job);
  if (job.shouldStop()) return mended;
  BlockPartition partition(blocks_, mended, requirements_.leastSize(instance_.nodeCount()));
  const KeepingMoves moves(partition, requirements_.groupCount.has_value());
  descend(moves, disagreementsOf(mended), p_, job);
  Clustering best = partition.clustering();
  if (affordsAnnealing(blocks_.graph())) {
    anneal(moves, disagreementsOf(best), p_, Random(seed), job);
    descend(moves, disagreementsOf(partition.clustering()), p_, job);
    Clustering annealed = partition.clustering();
    if (Score(disagreementsOf(annealed), p_).beats(Score(disagreementsOf(best), p_)))
      best = std::move(annealed);
  }
  LAMINA_CHECK(!(requirements_.violatedBy(mended) < requirements_.violatedBy(best)));
  return best;
}

}  // namespace lamina
