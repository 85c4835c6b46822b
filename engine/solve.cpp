#include "engine/solve.h"

#include <algorithm>
#include <future>

#include "engine/algorithms/constrained.h"
#include "engine/algorithms/guarantees.h"
#include "engine/algorithms/paper_algorithms.h"
#include "engine/algorithms/search_algorithms.h"
#include "engine/model/bound_check.h"
#include "engine/model/check.h"
#include "engine/model/errors.h"
#include "engine/model/objective_grid.h"

namespace lamina {
namespace {

struct Algorithm {
  AlgorithmInfo info;
  Answer (*run)(const RunContext&);
  Guarantee (*guarantee)(const Instance&, const Options&);
};

constexpr auto kProbability = DesignedFor::ProbabilityWeights;

// clang-format off
constexpr Algorithm kAlgorithms[] = {
    {{.name = "auto", .title = "Automatic",
      .summary = "Searches for the best groups, and bounds how much better any could be.",
      .randomised = true, .usesStart = true, .obeysConstraints = true},
     runAuto, autoGuarantee},
    {{.name = "local-search", .title = "Local search",
      .summary = "Moves, merges and splits groups while that helps. The quickest, at any size.",
      .randomised = true, .usesStart = true, .obeysConstraints = true},
     runLocalSearch, localSearchGuarantee},
    {{.name = "exact", .title = "Exact",
      .summary = "Branch and cut: searches until it has proved its answer the best.",
      .randomised = true, .usesStart = true, .openEnded = true, .obeysConstraints = true},
     runExact, exactGuarantee},
    {{.name = "region-growing", .title = "Region growing", .origin = "Algorithm 1",
      .summary = "Relaxes clusters to distances, then grows balls that cut little on every layer.",
      .usesC = true},
     runRegionGrowing, regionGrowingGuarantee},
    {{.name = "representative-lp", .title = "Representative, LP", .origin = "Algorithm 2",
      .summary = "Clusters each layer by LP rounding, and keeps the clustering that suits all layers best.",
      .designedFor = kProbability, .randomised = true},
     runRepresentativeLp, representativeLpGuarantee},
    {{.name = "representative-pivot", .title = "Representative, pivot", .origin = "Algorithm 2",
      .summary = "Clusters each layer by KwikCluster, and keeps the clustering that suits all layers best.",
      .designedFor = kProbability, .randomised = true},
     runRepresentativePivot, representativePivotGuarantee},
    {{.name = "representative-exact", .title = "Representative, exact", .origin = "Algorithm 2",
      .summary = "Clusters each layer optimally, and keeps the clustering that suits all layers best.",
      .designedFor = kProbability, .randomised = true, .openEnded = true},
     runRepresentativeExact, representativeExactGuarantee},
    {{.name = "threshold", .title = "Threshold", .origin = "Algorithm 3",
      .summary = "Relaxes clusters to distances, then joins a node's neighbours if they are close on average.",
      .designedFor = kProbability},
     runThreshold, thresholdGuarantee},
    {{.name = "pick-best", .title = "Pick-a-Best", .origin = "baseline",
      .summary = "Clusters each layer by region growing, and keeps the clustering that suits all layers best.",
      .usesC = true},
     runPickBest, pickBestGuarantee},
    {{.name = "aggregate", .title = "Aggregate", .origin = "baseline",
      .summary = "Sums the layers, and clusters the sum by region growing.",
      .usesC = true},
     runAggregate, aggregateGuarantee},
    {{.name = "aggregate-pr-lp", .title = "Aggregate-Pr, LP", .origin = "baseline",
      .summary = "Averages the layers, and clusters the mean by LP rounding.",
      .designedFor = kProbability, .randomised = true},
     runAggregatePrLp, aggregatePrLpGuarantee},
    {{.name = "aggregate-pr-pivot", .title = "Aggregate-Pr, pivot", .origin = "baseline",
      .summary = "Averages the layers, and clusters the mean by KwikCluster.",
      .designedFor = kProbability, .randomised = true},
     runAggregatePrPivot, aggregatePrPivotGuarantee},
};
// clang-format on

const Algorithm& findAlgorithm(std::string_view name) {
  std::string known;
  for (const Algorithm& algorithm : kAlgorithms) {
    if (algorithm.info.name == name) return algorithm;
    known.append(known.empty() ? "" : ", ").append(algorithm.info.name);
  }
  throw InputError("unknown algorithm \"" + std::string(name) + "\"; choose from " + known);
}

std::string refusalOf(const Algorithm& algorithm) {
  return "the " + std::string(algorithm.info.name) +
         " algorithm cannot keep pairs together or apart; auto, local-search and exact can";
}

void addBound(Result& result, const Answer& answer, const Instance& instance) {
  if (answer.lowerBound) {
    const ObjectiveGrid grid(instance, result.options.p);
    result.lowerBound = grid.roundUp(*answer.lowerBound);
    const bool isProved = answer.proved || grid.proves(*answer.lowerBound, result.objective);
    // A proof raises the bound to the objective. One that is above it stays there, for settleBound to refuse.
    if (isProved) result.lowerBound = std::max(result.lowerBound, std::optional(result.objective));
  }
  if (answer.likelyBound > result.lowerBound && !(result.lowerBound >= result.objective)) {
    result.lowerBound = answer.likelyBound;
    result.boundIsCertain = false;
  }
  settleBound(result);
}

Result resultOf(const Algorithm& algorithm, const RunContext& run, const Control& control) {
  Answer answer =
      run.instance.constraints().empty() ? algorithm.run(run) : runConstrained(run, algorithm.run);
  const bool cutShort = run.job.shouldStop();
  LAMINA_CHECK(answer.clustering.size() == run.instance.nodeCount());
  LAMINA_CHECK(run.instance.constraints().brokenBy(answer.clustering) == 0);
  Result result = evaluate(run.instance, answer.clustering, run.options.p);
  result.options = run.options;
  result.relaxation = std::move(answer.relaxation);
  result.guarantee = algorithm.guarantee(run.instance, run.options);
  addBound(result, answer, run.instance);
  if (result.status == Status::Optimal) return result;

  if (cutShort) {
    result.status = control.stopRequested() ? Status::Stopped : Status::TimeLimit;
    // A rounding of a relaxation that has hardly begun joins nothing.
    result.hasAnswer = algorithm.info.usesStart ? !answer.isUnformed : groupCount(result.clustering) > 0;
  } else if (answer.fellShort) {
    result.notices.emplace_back(
        "The solver reached the limit of its precision or memory before it had closed its gap. Any bound "
        "given is still valid.");
  }
  if ((cutShort || answer.fellShort) && result.guarantee.ratio) {
    result.guarantee = {.text = "No guarantee: the run did not reach its end."};
  }
  return result;
}

}  // namespace

std::span<const AlgorithmInfo> algorithms() {
  static const std::vector<AlgorithmInfo> infos = [] {
    std::vector<AlgorithmInfo> all;
    for (const Algorithm& algorithm : kAlgorithms) all.push_back(algorithm.info);
    return all;
  }();
  return infos;
}

const AlgorithmInfo& algorithmNamed(std::string_view name) {
  return algorithms()[&findAlgorithm(name) - kAlgorithms];
}

Guarantee guaranteeOf(const Instance& instance, const Options& options) {
  const Algorithm& algorithm = findAlgorithm(options.algorithm);
  if (!instance.constraints().empty() && !algorithm.info.obeysConstraints)
    return {.text = "No guarantee here: " + refusalOf(algorithm) + "."};
  return algorithm.guarantee(instance, options);
}

RelaxationCache::RelaxationCache() : store_(std::make_shared<RelaxationStore>()) {}

void validate(const Options& options, NodeId nodeCount, const Constraints& constraints) {
  options.validate();
  const Algorithm& algorithm = findAlgorithm(options.algorithm);
  if (!options.start.empty() && options.start.size() != nodeCount)
    throw InputError("the clustering to start from needs one cluster for each node");
  if (!constraints.empty() && !algorithm.info.obeysConstraints) throw InputError(refusalOf(algorithm));
}

Result solve(const Instance& instance, const Options& options, Control& control, RelaxationCache* cache) {
  validate(options, instance.nodeCount(), instance.constraints());
  const Algorithm& algorithm = findAlgorithm(options.algorithm);
  // On a thread of its own, since GLPK's state is per thread and the caller may be using GLPK too.
  return std::async(std::launch::async,
                    [&] {
                      Workers workers(options.threads);
                      const Job job(control, workers, options.timeLimit);
                      RelaxationStore ownStore;
                      Result result = resultOf(
                          algorithm, {instance, options, job, cache != nullptr ? cache->store() : ownStore},
                          control);
                      result.seconds = job.seconds();
                      return result;
                    })
      .get();
}

Result solve(const Instance& instance, const Options& options) {
  Control control;
  return solve(instance, options, control);
}

Result evaluate(const Instance& instance, const Clustering& clustering, double p) {
  Result result{.options = {.algorithm = "given", .p = p}, .clustering = canonical(clustering)};
  result.options.validate();
  result.disagreements = instance.disagreements(result.clustering);
  result.objective = norm(result.disagreements, p);
  result.totalWeights = instance.totalWeights();
  if (const std::size_t broken = instance.constraints().brokenBy(result.clustering); broken > 0)
    result.notices.push_back(noticeOfBrokenPairs(broken));
  return result;
}

}  // namespace lamina
