#include "engine/run.h"

#include <algorithm>

#include "engine/model/errors.h"
#include "engine/questions/group_count.h"

namespace lamina {
namespace {

constexpr double kShareOfTimeWithoutConstraints = 0.25;

// It starts from the constrained answer, so the cost is never below 0.
double objectiveWithoutConstraints(const Network& network, const Run& run, std::optional<double> timeLimit,
                                   Control& control) {
  Evidence free = run.evidence;
  free.constraints = {};
  Options options = run.result.options;
  options.algorithm = options.algorithm == "exact" ? "auto" : options.algorithm;
  options.start = run.result.clustering;
  options.timeLimit = timeLimit;
  // Its clusters and bounds are not the run's, so no one is shown them.
  control.setPhase("Working out what the constraints cost");
  Control unseen(&control);
  return std::min(solve(makeInstance(network, free), options, unseen).objective, run.result.objective);
}

}  // namespace

const AlgorithmInfo* Run::algorithm() const {
  const auto found = std::ranges::find(algorithms(), result.options.algorithm, &AlgorithmInfo::name);
  return found == algorithms().end() ? nullptr : &*found;
}

int groupCount(const Clustering& clustering) {
  return static_cast<int>(
      std::ranges::count_if(clusterSizes(clustering), [](NodeId size) { return size > 1; }));
}

Run perform(const Network& network, const Evidence& evidence, const Options& options,
            const Questions& questions, Control& control, const std::optional<Fit>& fit,
            const RunCaches& caches) {
  Options ofRun = options;
  std::optional<double> timeWithoutConstraints;
  if (options.timeLimit && !evidence.constraints.empty()) {
    timeWithoutConstraints = kShareOfTimeWithoutConstraints * *options.timeLimit;
    ofRun.timeLimit = *options.timeLimit - *timeWithoutConstraints;
  }
  const auto solveAt = [&](const Evidence& tried, const Options& ofTry) {
    const Instance instance = caches.instance ? caches.instance(tried) : makeInstance(network, tried);
    // While a resolution is sought, the clusters and bounds of one try say nothing of the next.
    Control unseen(&control);
    return Run{.evidence = tried,
               .result = solve(instance, ofTry, questions.groupCount ? unseen : control, caches.relaxations),
               .fit = fit};
  };
  Run run = questions.groupCount
                ? seekGroupCount(network, evidence, ofRun, *questions.groupCount, control, solveAt)
                : solveAt(evidence, ofRun);
  if (run.fit) run.fit->evidence.resolution = run.evidence.resolution;
  if (!evidence.constraints.empty() && !control.stopRequested()) {
    run.freeObjective = objectiveWithoutConstraints(network, run, timeWithoutConstraints, control);
  }
  answer(network, questions, run, control);
  return run;
}

Run perform(const Network& network, const RunPlan& plan, Control& control, const RunCaches& caches) {
  const std::optional<Fit> fit =
      plan.fit && sameWeights(plan.fit->evidence, plan.evidence) ? plan.fit : std::nullopt;
  Options options = plan.options;
  if (fit && plan.followsFit) {
    options = fit->continuing(options);
    if (control.stopRequested() && options.start.empty()) options.start = fit->clustering;
    if (control.stopRequested() && !algorithmNamed(options.algorithm).usesStart)
      options.algorithm = "local-search";
  }
  return perform(network, plan.evidence, options, plan.questions, control, fit, caches);
}

void answer(const Network& network, const Questions& questions, Run& run, Control& control) {
  const Result& result = run.result;
  try {
    if (questions.confidence)
      run.confidence = confidenceOf(network, run.evidence, result.clustering, result.options, control);
    if (questions.byLayer)
      run.byLayer = clustersByLayer(network, run.evidence, result.clustering, *questions.byLayer,
                                    result.options, control);
  } catch (const Cancelled&) {
    run.result.notices.emplace_back(questions.confidence && !run.confidence
                                        ? "It was stopped before it knew how sure it is."
                                        : "It was stopped before it knew who changes group.");
  }
}

Run improve(const Instance& instance, const Run& origin, Options options, Control& control) {
  const Result& before = origin.result;
  options.p = before.options.p;
  options.start = before.clustering;
  Run run{.evidence = origin.evidence, .result = solve(instance, options, control), .fit = origin.fit};
  Result& result = run.result;
  // What the first run proved is about the instance, so it still holds.
  if (!result.relaxation) result.relaxation = before.relaxation;
  if (before.lowerBound > result.lowerBound) {
    result.lowerBound = std::min(before.lowerBound.value_or(0), result.objective);
    result.notices.insert(result.notices.end(), before.notices.begin(), before.notices.end());
  }
  if (before.status == Status::Optimal) result.status = Status::Optimal;
  if (origin.freeObjective) run.freeObjective = std::min(*origin.freeObjective, result.objective);
  return run;
}

Run polish(const Instance& instance, const Run& origin, Options options, Control& control) {
  options.algorithm = "local-search";
  return improve(instance, origin, std::move(options), control);
}

}  // namespace lamina
