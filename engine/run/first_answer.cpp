#include "engine/run/first_answer.h"

#include "engine/model/schedule.h"
#include "engine/questions/group_count.h"
#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "engine/run/search.h"

namespace lamina {
namespace {

Fit fitFirst(const RunPlan& plan, const HeldSettings& held, Workshop& shop) {
  Options options = plan.options;
  options.timeLimit = shop.deadline.begin(Task::Fit);
  // A fit leaves a part of its limit to what follows, which the deadline has done already.
  if (options.timeLimit) *options.timeLimit /= schedule::kFitTrials.shareOfTime;
  return fitEvidence(shop.network, plan.evidence, held, options, shop.control);
}

void seekResolution(const RunPlan& plan, int wanted, SettledEvidence& settled, Workshop& shop) {
  shop.control.setPhase("Seeking the resolution");
  Workers one(1);
  const Job job(shop.control, one, shop.deadline.begin(Task::Resolution));
  if (!job.shouldStop()) {
    Ladder ladder(shop.network, settled.evidence, plan.options.seed, "the number of groups is set");
    const NodeId least = requirementsOf(plan).leastSize(shop.network.nodeCount());
    auto [resolution, groups] = seekGroupCount(ladder, settled.evidence.resolution, wanted, least, job);
    settled.evidence.resolution = resolution;
    if (settled.fit) settled.fit->evidence.resolution = resolution;
    settled.groupsSuitCount = !groups.empty();
    if (!groups.empty()) settled.groups = std::move(groups);
  }
  settled.wasCutShort |= job.shouldStop();
  settled.secondsOfResolution = job.seconds();
}

Result searchedResult(const RunPlan& plan, const SettledEvidence& settled, const Instance& instance,
                      Workshop& shop) {
  Search search{.instance = instance,
                .requirements = requirementsOf(plan),
                .options = plan.options,
                .head = settled.groups,
                .headSuitsCount = settled.groupsSuitCount,
                .relaxations = shop.relaxations()};
  // The groups so far are a better answer than one of the paper's algorithms has when it is stopped at once.
  if (shop.control.stopRequested() && !search.head.empty() &&
      !algorithmNamed(plan.options.algorithm).usesStart)
    search.options.algorithm = "local-search";
  Result result = carryOut(search, Task::Search, shop.deadline, shop.control);
  result.seconds += settled.secondsOfResolution;
  return result;
}

Result givenResult(const RunPlan& plan) {
  return {.options = {.algorithm = "given",
                      .p = plan.options.p,
                      .seed = plan.options.seed,
                      .threads = plan.options.threads},
          .clustering = plan.given};
}

}  // namespace

SettledEvidence settleEvidence(const RunPlan& plan, Workshop& shop) {
  SettledEvidence settled{.evidence = plan.evidence};
  if (plan.fitsFirst) {
    settled.fit = fitFirst(plan, *plan.fitsFirst, shop);
    settled.evidence = settled.fit->evidence;
  } else if (plan.fit && sameWeights(plan.fit->evidence, plan.evidence)) {
    settled.fit = plan.fit;
  }
  if (settled.fit && (plan.fitsFirst || plan.followsFit)) {
    settled.wasCutShort = !settled.fit->complete;
    // A time limit may leave the search no time to find groups of its own.
    const bool mayNeedGroups = shop.control.stopRequested() || plan.options.timeLimit;
    settled.groups = mayNeedGroups ? settled.fit->clustering
                                   : settled.fit->continuing({.effort = plan.options.effort}).start;
    if (!settled.fit->hasGroups) settled.groups.clear();
  }
  if (seeksResolution(plan)) seekResolution(plan, plan.questions.groupCount.value_or(1), settled, shop);
  return settled;
}

Run firstAnswer(const RunPlan& plan, Workshop& shop) {
  const SettledEvidence settled = settleEvidence(plan, shop);
  const Instance instance = shop.instanceOf(settled.evidence);
  shop.control.showEvidence(std::make_shared<const Evidence>(settled.evidence));
  Run run{.evidence = settled.evidence,
          .result = plan.given.empty() ? searchedResult(plan, settled, instance, shop) : givenResult(plan),
          .fit = settled.fit,
          .wantedGroups = plan.questions.groupCount,
          .minSize = plan.questions.minSize};
  if (settled.wasCutShort) markCutShort(run.result, shop.control);
  finish(run, instance);
  return run;
}

}  // namespace lamina
