#include "engine/run/answers.h"

#include "engine/local_search/quick_groups.h"
#include "engine/questions/checks.h"
#include "engine/questions/timed.h"
#include "engine/requirements/mender.h"
#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "engine/run/search.h"

namespace lamina {
namespace {

using Part = Unanswered::Part;

// Levels are found at p = 1, whatever the run's p.
constexpr double kPOfLevels = 1;

void ask(Part part, Task task, Run& run, Workshop& shop, const std::function<void(const Job&)>& work) {
  const std::optional<double> seconds = shop.deadline.begin(task);
  bool wasCutShort = false;
  attempt(part, run, shop.control, [&] {
    Workers workers(run.result.options.threads);
    const Job job(shop.control, workers, seconds);
    job.throwIfStopped();
    work(job);
    wasCutShort = job.shouldStop();
  });
  if (wasCutShort) markCutShort(run.result, shop.control);
}

// A level that there is no time to mend is left out.
std::vector<Level> mendedLevels(std::vector<Level> levels, const Run& run, const Network& network,
                                const Job& job) {
  const Requirements requirements{run.evidence.constraints, run.minSize};
  Evidence evidence = run.evidence;
  std::vector<Level> mended;
  for (Level& level : levels) {
    if (!level.isDefault && !requirements.violatedBy(level.clustering).none()) {
      if (job.shouldStop()) continue;
      evidence.resolution = level.resolution;
      const Instance instance = makeInstance(network, evidence);
      level.clustering = Mender(instance, requirements, kPOfLevels)
                             .repairedAndImproved(level.clustering, run.result.options.seed, job);
    }
    mended.push_back(std::move(level));
  }
  return mended;
}

// Levels that differed only in their small groups no longer do.
std::vector<Level> withRisingCounts(std::vector<Level> levels) {
  std::vector<Level> distinct;
  for (Level& level : levels) {
    const int groups = groupCount(level.clustering);
    const auto isFiner = [&] { return distinct.empty() || groupCount(distinct.back().clustering) < groups; };
    while (level.isDefault && !isFiner()) distinct.pop_back();
    if (isFiner()) distinct.push_back(std::move(level));
  }
  return distinct;
}

// By the method that found the run's clusters, so that a gain comes from the pairs and not from a better
// search.
Clustering bestWithoutPairs(const Run& run, const Instance& free, const Job& job) {
  Requirements others = run.requirements();
  others.pairs = {};
  Options options = run.result.options;
  options.start = run.result.clustering;
  const bool isOtherLevel = !run.levels.empty() && !run.levels[run.ownLevel()].isDefault;
  if (isOtherLevel) {
    constexpr int kPassesOfLevel = 2;
    Clustering groups = quickGroups(summedGraph(free), options.start, kPassesOfLevel, options.seed, job);
    if (!others.shapeGroups()) return groups;
    return Mender(free, others, kPOfLevels).repairedAndImproved(groups, options.seed, job);
  }
  if (options.algorithm == "exact") options.algorithm = "auto";
  std::optional<double> secondsLeft = job.timeLimit();
  if (secondsLeft) *secondsLeft -= job.seconds();
  Deadline deadline(secondsLeft);
  if (others.shapeGroups()) deadline.expect(Task::Repair);
  // Its clusters and bounds are not the run's, so no one is shown them.
  Control unseen(&job.reports());
  return carryOut({free, others, options}, Task::Search, deadline, unseen).clustering;
}

}  // namespace

bool addLevels(Run& run, Workshop& shop) {
  bool reachedAll = false;
  ask(Part::Levels, Task::Levels, run, shop, [&](const Job& job) {
    // Mending takes about as long as finding.
    constexpr double kShareOfFinding = 0.5;
    const bool mayNeedMending = run.minSize > 2;
    const Job finding = job.withShareOfTimeLeft(mayNeedMending ? kShareOfFinding : 1);
    std::vector<Level> levels =
        levelsOf(shop.network, run.evidence, run.result.clustering, run.result.options.seed, finding);
    const bool foundAll = !finding.shouldStop();
    run.levels = withRisingCounts(mendedLevels(std::move(levels), run, shop.network, job));
    reachedAll = foundAll && !job.shouldStop();
    if (!reachedAll) markLevelsCutShort(run, shop.control);
  });
  return reachedAll;
}

void markLevelsCutShort(Run& run, const Control& control) {
  run.result.notices.emplace_back("The search for levels was cut short, so some may be missing.");
  markCutShort(run.result, control);
}

void addAnswers(const Questions& questions, Run& run, Workshop& shop) {
  const Clustering& clustering = run.result.clustering;
  const std::uint64_t seed = run.result.options.seed;
  if (questions.levels && run.levels.empty()) addLevels(run, shop);
  if (questions.confidence) {
    ask(Part::Confidence, Task::Confidence, run, shop, [&](const Job& job) {
      run.confidence = confidenceOf(shop.network, run.evidence, clustering, seed, job);
      if (job.shouldStop()) run.result.notices.emplace_back("The study was repeated fewer times than usual.");
    });
  }
  if (const std::optional<ByLayerOptions>& byLayer = questions.byLayer) {
    ask(Part::ByLayer, Task::ByLayer, run, shop, [&, options = *byLayer](const Job& job) {
      run.byLayer = clustersByLayer(shop.network, run.evidence, clustering, options, seed, job);
    });
  }
}

void addCostOfPairs(Run& run, Workshop& shop) {
  ask(Part::CostOfPairs, Task::CostOfPairs, run, shop, [&](const Job& job) {
    job.reports().setPhase("Working out what the pairs cost");
    Evidence evidence = run.evidence;
    evidence.constraints = {};
    const Instance free = makeInstance(shop.network, evidence);
    job.throwIfStopped();
    const Clustering found = bestWithoutPairs(run, free, job);
    shop.control.throwIfStopped();
    const bool breaksAny = run.evidence.constraints.brokenBy(found) > 0;
    run.freeObjective = breaksAny ? free.objective(found, run.result.options.p) : run.result.objective;
  });
}

void answer(const Network& network, const Questions& questions, Run& run, Control& control,
            std::optional<double> timeLimit) {
  Options{.timeLimit = timeLimit}.validate();
  validate(questions, network, run.evidence);
  requireCanonical(network, run.result.clustering);
  Deadline deadline(timeLimit);
  deadline.expect(questions);
  const RunCaches none;
  Workshop shop(network, deadline, control, none);
  // The run ended long ago, whatever becomes of these questions.
  const Status ending = run.result.status;
  addAnswers(questions, run, shop);
  run.result.status = ending;
  if (run.plan) run.plan = std::make_shared<const RunPlan>(withQuestions(*run.plan, questions));
  finishAgain(run);
}

void answer(const Network& network, const Questions& questions, Run& run, Control& control) {
  answer(network, questions, run, control, std::nullopt);
}

}  // namespace lamina
