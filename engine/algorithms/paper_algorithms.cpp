#include "engine/algorithms/paper_algorithms.h"

#include <atomic>

#include "engine/algorithms/search_algorithms.h"
#include "engine/local_search/multilevel.h"
#include "engine/model/derived_instances.h"
#include "engine/rounding/kwik_cluster.h"
#include "engine/rounding/lp_pivot.h"
#include "engine/rounding/region_growing.h"
#include "engine/rounding/representative.h"
#include "engine/rounding/threshold.h"

namespace lamina {
namespace {

SolvedRelaxation relax(const PairTable& table, const Options& options, const Job& job) {
  // The layers' sum is quick to cluster, and the start need only be near. It ignores the run's seed, so
  // that the paper's deterministic algorithms stay deterministic.
  const auto hint = [&] {
    const SearchSpace space(table, 1);
    Random random(1);
    return Multilevel(space, random, job).descendSum(space.allApart(), 2).clustering;
  };
  return solveRelaxation(
      table, {.p = options.p, .tolerance = options.tolerance, .method = options.relaxation, .hint = hint},
      job);
}

// Solves the relaxation of `instance`, which `key` names in the store, and rounds it.
template <typename Rounding>
Answer relaxAndRound(const RunContext& run, int key, const Instance& instance, const Rounding& round) {
  const PairTable table(instance);
  Options options = run.options;
  if (instance.layerCount() == 1) options.p = 1;  // All norms are one, and so is what the store keeps.
  const SolvedRelaxation solved =
      run.store.recall(run.instance, key, options, [&] { return relax(table, options, run.job); });
  return {.clustering = round(table, *solved.relaxation.metric),
          .lowerBound = solved.relaxation.lower,
          .relaxation = solved.relaxation,
          .fellShort = solved.gap > options.tolerance};
}

// The solvers of one layer, on which Algorithm 2 and the baselines are built.
using LayerSolver = Answer (*)(const RunContext& run, int key, const Instance& layer);

Answer byRegionGrowing(const RunContext& run, int key, const Instance& instance) {
  return relaxAndRound(run, key, instance, [&](const PairTable& table, const Metric& x) {
    return growRegions(table, x, run.options.c).clustering;
  });
}

Answer byLpRounding(const RunContext& run, int key, const Instance& layer) {
  Random random(run.options.seed, key);
  const PivotRule rule = strongestPivotRule(
      layer.isUnweighted(), layer.meetsTriangleInequality() || run.instance.meetsTriangleInequality());
  return relaxAndRound(run, key, layer, [&](const PairTable& /*table*/, const Metric& x) {
    return roundByPivots(layer.layer(0), x, rule, random);
  });
}

Answer byKwikCluster(const RunContext& run, int key, const Instance& layer) {
  Random random(run.options.seed, key);
  return {kwikCluster(PairTable(layer), random)};
}

Answer byBranchAndCut(const RunContext& run, int /*key*/, const Instance& layer) {
  RelaxationStore store;
  Options options = run.options;
  options.start.clear();
  Answer answer = runExact({layer, options, run.job, store});
  answer.fellShort = !answer.proved;
  return answer;
}

// Algorithm 2, where the points are the layers, the candidates are clusterings, and the distance is the
// disagreement. A single layer's bound says nothing of the multilayer objective, so none is given.
Answer bestOfLayers(const RunContext& run, LayerSolver solveLayer) {
  const Instance& instance = run.instance;
  run.job.reports().setPhase("Clustering each layer");
  std::atomic<int> finished = 0;
  std::atomic<bool> fellShort = false;
  const auto closestCandidate = [&](int layer) {
    if (run.job.shouldStop()) return singletons(instance.nodeCount());
    Control unseen;
    const Job job = run.job.reportingTo(unseen);
    Answer answer = solveLayer({instance, run.options, job, run.store}, layer, singleLayer(instance, layer));
    if (answer.fellShort) fellShort = true;
    run.job.reports().setFraction(++finished / static_cast<double>(instance.layerCount()));
    return std::move(answer.clustering);
  };
  const auto distances = [&](const Clustering& candidate) { return instance.disagreements(candidate); };
  Answer answer{mostRepresentative<Clustering>(instance.layerCount(), run.options.p, closestCandidate,
                                               distances, run.job.workers())};
  answer.fellShort = fellShort;
  return answer;
}

Answer solveSum(const RunContext& run, int key, LayerSolver solveLayer) {
  run.job.reports().setPhase("Clustering the summed layers");
  const double divisor = key == RelaxationStore::kMean ? run.instance.layerCount() : 1;
  Control unseen;
  const Job job = run.job.reportingTo(unseen);
  // KwikCluster looks only at the pairs that attract.
  const SummedPairs wanted = solveLayer == byKwikCluster ? SummedPairs::Listed : SummedPairs::All;
  Answer ofSum = solveLayer({run.instance, run.options, job, run.store}, key,
                            summedLayers(run.instance, divisor, wanted));
  Answer answer{.clustering = std::move(ofSum.clustering), .fellShort = ofSum.fellShort};
  // Only at p = 1 is the sum's objective the multilayer one.
  const bool sameObjective = run.options.p == 1 || run.instance.layerCount() == 1;
  if (sameObjective && ofSum.lowerBound) answer.lowerBound = *ofSum.lowerBound * divisor;
  return answer;
}

}  // namespace

Answer runRegionGrowing(const RunContext& run) {
  run.job.reports().setPhase("Solving the relaxation");
  return byRegionGrowing(run, RelaxationStore::kWhole, run.instance);
}

Answer runThreshold(const RunContext& run) {
  run.job.reports().setPhase("Solving the relaxation");
  return relaxAndRound(run, RelaxationStore::kWhole, run.instance,
                       [](const PairTable& /*table*/, const Metric& x) { return roundByThreshold(x); });
}

Answer runRepresentativeLp(const RunContext& run) {
  return bestOfLayers(run, byLpRounding);
}

Answer runRepresentativePivot(const RunContext& run) {
  return bestOfLayers(run, byKwikCluster);
}

Answer runRepresentativeExact(const RunContext& run) {
  return bestOfLayers(run, byBranchAndCut);
}

Answer runPickBest(const RunContext& run) {
  return bestOfLayers(run, byRegionGrowing);
}

Answer runAggregate(const RunContext& run) {
  return solveSum(run, RelaxationStore::kSum, byRegionGrowing);
}

Answer runAggregatePrLp(const RunContext& run) {
  return solveSum(run, RelaxationStore::kMean, byLpRounding);
}

Answer runAggregatePrPivot(const RunContext& run) {
  return solveSum(run, RelaxationStore::kMean, byKwikCluster);
}

}  // namespace lamina
