#include "engine/run/follow_up.h"

#include <algorithm>

#include "engine/model/bound_check.h"
#include "engine/model/errors.h"
#include "engine/run/answers.h"
#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "engine/run/search.h"

namespace lamina {
namespace {

// All that a follow-up takes from its parent, in one place so that none can drop a requirement.
Run childOf(const Run& parent) {
  return {.evidence = parent.evidence,
          .fit = parent.fit,
          .wantedGroups = parent.wantedGroups,
          .minSize = parent.minSize,
          .levelOverrulesCount = parent.levelOverrulesCount,
          .wasStopped = parent.wasStopped};
}

Options optionsOf(const FollowUp& step, const Run& parent) {
  Options options = parent.plan ? parent.plan->options : parent.result.options;
  options.algorithm = step.algorithm;
  options.seed = step.seed;
  options.timeLimit = step.timeLimit;
  return options;
}

void givePlan(Run& run, const Run& parent, const FollowUp& step) {
  run.plan = parent.plan ? std::make_shared<const RunPlan>(planOfFollowUp(*parent.plan, step)) : nullptr;
}

Run improvedRun(const Run& parent, const Instance& instance, Options options, Control& control) {
  Deadline deadline(options.timeLimit);
  if (parent.requirements().shapeGroups()) deadline.expect(Task::Repair);
  return searchedOn(parent, instance, std::move(options), Task::Search, deadline, control);
}

Unanswered whyLevelWasNotReached(const Run& run, const Control& control) {
  using Reason = Unanswered::Reason;
  const auto ofLevels = std::ranges::find(run.unanswered, Unanswered::Part::Levels, &Unanswered::part);
  if (ofLevels != run.unanswered.end()) return {Unanswered::Part::Level, ofLevels->reason, ofLevels->cause};
  return {Unanswered::Part::Level, control.stopRequested() ? Reason::Stopped : Reason::TimeLimit};
}

FollowUp stepToLevel(std::size_t level) {
  return {.level = static_cast<int>(level + 1)};
}

}  // namespace

Run searchedOn(const Run& parent, const Instance& instance, Options options, Task task, Deadline& deadline,
               Control& control) {
  options.p = parent.result.options.p;
  options.start = parent.result.clustering;
  validate(options, instance.nodeCount(), instance.constraints());
  Run run = childOf(parent);
  run.result = carryOut({instance, parent.requirements(), std::move(options)}, task, deadline, control);
  run.result.hasAnswer |= parent.result.hasAnswer;
  run.freeObjective = parent.freeObjective;
  // If its parent is not the level that was asked for, neither is it.
  std::ranges::copy_if(parent.unanswered, std::back_inserter(run.unanswered),
                       [](const Unanswered& open) { return open.part == Unanswered::Part::Level; });
  takeBetterBound(run.result, parent.result);
  if (parent.result.lowerBound && run.result.options.algorithm == "local-search")
    run.result.guarantee = {.text = "It is no worse than the run that it began from, whose bound it keeps."};
  finish(run, instance);
  return run;
}

Run unboundedLevel(const Run& parent, std::size_t level, Workshop& shop) {
  if (level >= parent.levels.size()) {
    throw InputError("there is no level " + std::to_string(static_cast<std::int64_t>(level) + 1) +
                     "; this network has " + std::to_string(parent.levels.size()));
  }
  const Level& chosen = parent.levels[level];
  Run run = childOf(parent);
  run.levels = parent.levels;
  run.evidence.resolution = chosen.resolution;
  if (run.fit) run.fit->evidence.resolution = chosen.resolution;
  run.result.clustering = chosen.clustering;
  Options& options = run.result.options = parent.result.options;
  options.start.clear();
  if (options.algorithm != "local-search") options.algorithm = "auto";
  const Requirements asked{run.evidence.constraints, run.minSize, run.wantedGroups};
  const Violations violations = asked.violatedBy(chosen.clustering);
  // A default level can break pairs, if the levels were found from a given clustering.
  if (violations.brokenPairs > 0) options.algorithm = "given";
  run.levelOverrulesCount = violations.groupsAmiss > 0 && (!chosen.isDefault || parent.levelOverrulesCount);
  finish(run, shop.instanceOf(run.evidence));
  return run;
}

void addBoundOfLevel(Run& level, Workshop& shop) {
  const std::optional<double> seconds = shop.deadline.begin(Task::LevelBound);
  if (level.isGiven()) return;
  shop.control.setPhase("Bounding the level");
  Options options = level.result.options;
  options.start = level.result.clustering;
  // Its clusters are not the run's, so no one is shown them.
  Control unseen(&shop.control);
  const Instance instance = shop.instanceOf(level.evidence);
  Deadline ofBound(seconds);
  const Result bounded = carryOut({.instance = instance,
                                   .requirements = {level.evidence.constraints},
                                   .options = options,
                                   .relaxations = shop.relaxations()},
                                  Task::Search, ofBound, unseen);
  level.result.seconds += bounded.seconds;
  if (!bounded.guarantee.ratio) level.result.guarantee = bounded.guarantee;
  if (bounded.status != Status::Optimal) level.result.status = bounded.status;
  finishWithBound(level, bounded);
}

void turnToLevel(Run& run, int number, Workshop& shop) {
  const bool foundAll = !run.levels.empty() || addLevels(run, shop);
  const auto level = static_cast<std::size_t>(number - 1);
  const bool wasNotReached = !foundAll && level >= run.levels.size();
  const bool isThereAlready = level < run.levels.size() && level == run.ownLevel();
  if (wasNotReached) run.unanswered.push_back(whyLevelWasNotReached(run, shop.control));
  if (wasNotReached || isThereAlready) {
    shop.deadline.skip(Task::LevelBound);
    return finishAgain(run);
  }
  const bool searchWasCutShort = run.result.status == Status::TimeLimit;
  run = unboundedLevel(run, level, shop);
  addBoundOfLevel(run, shop);
  if (searchWasCutShort) markCutShort(run.result, shop.control);
  if (!foundAll) markLevelsCutShort(run, shop.control);
  finishAgain(run);
}

Run followUp(const Network& network, const Run& parent, const FollowUp& step, Control& control,
             const RunCaches& caches) {
  validate(step);
  Deadline deadline(step.timeLimit);
  Workshop shop(network, deadline, control, caches);
  Run run;
  if (step.level) {
    validate({.levels = true}, network, parent.evidence);
    deadline.expect(Task::LevelBound);
    turnToLevel(run = parent, *step.level, shop);
  } else {
    run = improvedRun(parent, shop.instanceOf(parent.evidence), optionsOf(step, parent), control);
  }
  givePlan(run, parent, step);
  return run;
}

Run runOfLevel(const Network& network, const Run& origin, std::size_t level, Control& control,
               const RunCaches& caches) {
  if (level == origin.ownLevel() && level < origin.levels.size()) return origin;
  Run run = scoredLevel(network, origin, level, caches);
  Deadline unlimited(std::nullopt);
  Workshop shop(network, unlimited, control, caches);
  addBoundOfLevel(run, shop);
  return run;
}

Run scoredLevel(const Network& network, const Run& origin, std::size_t level, const RunCaches& caches) {
  Deadline unlimited(std::nullopt);
  Control control;
  Workshop shop(network, unlimited, control, caches);
  Run run = unboundedLevel(origin, level, shop);
  run.result.options.timeLimit.reset();
  givePlan(run, origin, stepToLevel(level));
  return run;
}

Run improve(const Instance& instance, const Run& origin, Options options, Control& control) {
  // A program may keep the pairs in the instance alone.
  Run parent = origin;
  parent.evidence.constraints = instance.constraints();
  const FollowUp step{.algorithm = options.algorithm, .seed = options.seed, .timeLimit = options.timeLimit};
  const Options planned = optionsOf(step, parent);
  const bool stepSaysAll = algorithmNamed(options.algorithm).usesStart && planned.effort == options.effort &&
                           planned.tolerance == options.tolerance && planned.relaxation == options.relaxation;
  Run run = improvedRun(parent, instance, std::move(options), control);
  if (stepSaysAll) givePlan(run, parent, step);
  return run;
}

Run polish(const Instance& instance, const Run& origin, Options options, Control& control) {
  options.algorithm = "local-search";
  return improve(instance, origin, std::move(options), control);
}

}  // namespace lamina
