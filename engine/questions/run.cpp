#include "engine/run.h"

#include <algorithm>
#include <sstream>
#include <utility>

#include "engine/model/errors.h"
#include "engine/questions/group_count.h"
#include "engine/questions/reshape.h"

namespace lamina {
namespace {

constexpr double kShareOfTimeWithoutConstraints = 0.25;
constexpr double kShareOfTimeForResolution = 0.5;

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

Instance instanceOf(const Network& network, const Evidence& evidence, const RunCaches& caches) {
  return caches.instance ? caches.instance(evidence) : makeInstance(network, evidence);
}

// Gives a result other clusters than its algorithm found. Its bound holds for all clusterings, and so stays.
void replaceClusters(Result& result, const Instance& instance, const Clustering& clustering) {
  if (clustering == result.clustering) return;
  const Result solved = std::exchange(result, evaluate(instance, clustering, result.options.p));
  result.options = solved.options;
  result.seconds = solved.seconds;
  result.status = solved.status == Status::Optimal ? Status::Finished : solved.status;
  result.guarantee = solved.guarantee.ratio
                         ? Guarantee{.text = "No guarantee: the algorithm's clusters were changed."}
                         : solved.guarantee;
  adoptBound(result, solved);
}

// Its clusters may not be the run's, so no one is shown them.
Result solveFrom(const Instance& instance, const Options& options, const Clustering& start, Control& control,
                 const RunCaches& caches) {
  Options started = options;
  started.start = start;
  Control unseen(&control);
  Result result = solve(instance, started, unseen, caches.relaxations);
  result.options = options;
  return result;
}

std::string noticeOfCount(int wanted, int found, int reached, double resolution) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  const auto groups = [](int count) { return std::to_string(count) + (count == 1 ? " group" : " groups"); };
  if (found == wanted) {
    text << "As asked, there " << (wanted == 1 ? "is " : "are ") << groups(wanted) << " at a resolution of "
         << resolution << '.';
    return text.str();
  }
  text << "No resolution that was tried gives " << groups(wanted) << ". At " << resolution << " there "
       << (found == 1 ? "is " : "are ") << found;
  if (reached != found)
    text << ", which " << (found == 1 ? "was " : "were ") << (found > reached ? "merged" : "split")
         << " into " << reached;
  text << (reached == wanted ? "." : "; that is as near as the network allows.");
  return text.str();
}

int groupsSmallerThan(const Clustering& clustering, NodeId least) {
  return groupCount(clustering) - countGroups(clustering, std::max<NodeId>(least, 2));
}

void solveForCount(const Network& network, const Options& options, int wanted, Run& run, Control& control,
                   const RunCaches& caches) {
  if (wanted < 1) throw InputError("the number of groups must be 1 or more");
  control.setPhase("Seeking the resolution");
  Workers one(1);
  const Job job(control, one, options.timeLimit);
  Ladder ladder(network, run.evidence, options.seed, "the number of groups is set");
  const NodeId least = leastSizeOfGroup(network.nodeCount(), wanted, run.minSize);
  auto [resolution, groups] = seekGroupCount(ladder, run.evidence.resolution, wanted, least,
                                             job.withShareOfTimeLeft(kShareOfTimeForResolution));
  run.evidence.resolution = resolution;
  const Instance instance = instanceOf(network, run.evidence, caches);
  Options left = options;
  if (options.timeLimit) left.timeLimit = std::max(*options.timeLimit - job.seconds(), 0.0);
  run.result = solveFrom(instance, left, groups, control, caches);
  if (countGroups(run.result.clustering, least) == wanted || !algorithmNamed(options.algorithm).usesStart)
    groups = run.result.clustering;
  Reshaper reshaper(ladder.graphAt(resolution), run.evidence.constraints, groups);
  reshaper.raiseToSize(least);
  const int found = countGroups(reshaper.clustering(), least);
  reshaper.reachCount(wanted, least);
  replaceClusters(run.result, instance, reshaper.clustering());
  run.result.options = options;
  run.result.seconds = job.seconds();
  run.result.notices.push_back(
      noticeOfCount(wanted, found, countGroups(run.result.clustering, least), resolution));
  if (const int crumbs = groupsSmallerThan(groups, least); crumbs > 0) {
    run.result.notices.push_back(
        "Groups of under " + std::to_string(least) +
        " nodes do not count, and joined others or were left as lone nodes: " + std::to_string(crumbs) + ".");
  }
}

Clustering withLeastSize(const Instance& instance, const Clustering& clustering, int minSize) {
  if (groupsSmallerThan(clustering, minSize) == 0) return clustering;
  const LevelGraph graph = constrainedSum(instance);
  Reshaper reshaper(graph, instance.constraints(), clustering);
  reshaper.raiseToSize(minSize);
  return reshaper.clustering();
}

void applyMinSize(const Instance& instance, Run& run) {
  const Clustering& clustering = run.result.clustering;
  const int small = groupsSmallerThan(clustering, run.minSize);
  if (small == 0) return;
  replaceClusters(run.result, instance, withLeastSize(instance, clustering, run.minSize));
  run.result.notices.push_back("Groups of under " + std::to_string(run.minSize) +
                               " nodes joined others or were left as lone nodes: " + std::to_string(small) +
                               ".");
}

void addLevels(const Network& network, Run& run, Control& control) {
  run.levels = levelsOf(network, run.evidence, run.result.clustering, run.result.options, control);
  if (run.minSize <= 2) return;
  Evidence evidence = run.evidence;
  for (Level& level : run.levels) {
    evidence.resolution = level.resolution;
    level.clustering = withLeastSize(makeInstance(network, evidence), level.clustering, run.minSize);
  }
  // Levels that differed only in their small groups no longer do.
  std::vector<Level> distinct;
  for (Level& level : run.levels) {
    const int groups = groupCount(level.clustering);
    const auto isFiner = [&] { return distinct.empty() || groupCount(distinct.back().clustering) < groups; };
    while (level.isDefault && !isFiner()) distinct.pop_back();
    if (isFiner()) distinct.push_back(std::move(level));
  }
  run.levels = std::move(distinct);
}

}  // namespace

std::size_t Run::ownLevel() const {
  return std::ranges::find(levels, result.clustering, &Level::clustering) - levels.begin();
}

const AlgorithmInfo* Run::algorithm() const {
  const auto found = std::ranges::find(algorithms(), result.options.algorithm, &AlgorithmInfo::name);
  return found == algorithms().end() ? nullptr : &*found;
}

int groupCount(const Clustering& clustering) {
  return countGroups(clustering, 2);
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
  if (questions.minSize < 0) throw InputError("the least size of a group must not be negative");
  Run run{
      .evidence = evidence, .fit = fit, .wantedGroups = questions.groupCount, .minSize = questions.minSize};
  if (questions.groupCount) {
    solveForCount(network, ofRun, *questions.groupCount, run, control, caches);
  } else {
    const Instance instance = instanceOf(network, evidence, caches);
    run.result = solve(instance, ofRun, control, caches.relaxations);
    applyMinSize(instance, run);
  }
  if (run.fit) run.fit->evidence.resolution = run.evidence.resolution;
  if (questions.level) {
    answer(network, {.levels = true}, run, control);
    if (!run.levels.empty()) run = runOfLevel(network, run, *questions.level - 1, control, caches);
  }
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

Run scoredLevel(const Network& network, const Run& origin, std::size_t level, const RunCaches& caches) {
  if (level >= origin.levels.size()) {
    throw InputError("there is no level " + std::to_string(static_cast<std::int64_t>(level) + 1) +
                     "; this network has " + std::to_string(origin.levels.size()));
  }
  Run run{.evidence = origin.evidence,
          .fit = origin.fit,
          .levels = origin.levels,
          .wantedGroups = origin.wantedGroups,
          .minSize = origin.minSize};
  run.evidence.resolution = run.levels[level].resolution;
  if (run.fit) run.fit->evidence.resolution = run.evidence.resolution;
  run.result = evaluate(instanceOf(network, run.evidence, caches), run.levels[level].clustering,
                        origin.result.options.p);
  Options& options = run.result.options = origin.result.options;
  options.algorithm = options.algorithm == "local-search" ? "local-search" : "auto";
  options.timeLimit.reset();
  return run;
}

Run runOfLevel(const Network& network, const Run& origin, std::size_t level, Control& control,
               const RunCaches& caches) {
  if (level == origin.ownLevel() && level < origin.levels.size()) return origin;
  const Stopwatch stopwatch;
  Run run = scoredLevel(network, origin, level, caches);
  const Clustering& clustering = run.levels[level].clustering;
  const Instance instance = instanceOf(network, run.evidence, caches);
  run.result = solveFrom(instance, run.result.options, clustering, control, caches);
  replaceClusters(run.result, instance, clustering);
  run.result.seconds = stopwatch.seconds();
  return run;
}

void answer(const Network& network, const Questions& questions, Run& run, Control& control) {
  const Result& result = run.result;
  const char* open = "which levels there are";
  try {
    if (questions.levels && run.levels.empty()) addLevels(network, run, control);
    open = "how sure it is";
    if (questions.confidence)
      run.confidence = confidenceOf(network, run.evidence, result.clustering, result.options, control);
    open = "who changes group";
    if (questions.byLayer)
      run.byLayer = clustersByLayer(network, run.evidence, result.clustering, *questions.byLayer,
                                    result.options, control);
  } catch (const Cancelled&) {
    run.result.notices.push_back(std::string("It was stopped before it knew ") + open + ".");
  }
}

void adoptBound(Result& result, const Result& other) {
  if (!result.relaxation) result.relaxation = other.relaxation;
  if (other.lowerBound > result.lowerBound) {
    result.lowerBound = std::min(other.lowerBound.value_or(0), result.objective);
    for (const std::string& notice : other.notices) {
      if (std::ranges::find(result.notices, notice) == result.notices.end()) result.notices.push_back(notice);
    }
  }
  if (other.status == Status::Optimal && result.objective <= other.objective) result.status = Status::Optimal;
}

Run improve(const Instance& instance, const Run& origin, Options options, Control& control) {
  const Result& before = origin.result;
  options.p = before.options.p;
  options.start = before.clustering;
  Run run{.evidence = origin.evidence, .result = solve(instance, options, control), .fit = origin.fit};
  Result& result = run.result;
  adoptBound(result, before);
  if (origin.freeObjective) run.freeObjective = std::min(*origin.freeObjective, result.objective);
  return run;
}

Run polish(const Instance& instance, const Run& origin, Options options, Control& control) {
  options.algorithm = "local-search";
  return improve(instance, origin, std::move(options), control);
}

}  // namespace lamina
