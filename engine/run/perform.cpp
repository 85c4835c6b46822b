#include "engine/run/perform.h"

#include <utility>

#include "engine/run/answers.h"
#include "engine/run/finish.h"
#include "engine/run/first_answer.h"
#include "engine/run/follow_up.h"
#include "engine/run/plans.h"

namespace lamina {
namespace {

void addFollowUps(const RunPlan& plan, Run& run, Workshop& shop, const RunCaches& caches) {
  for (const FollowUp& step : plan.followUps) {
    if (shop.control.stopRequested()) {
      run.unanswered.push_back(
          {step.level ? Unanswered::Part::Level : Unanswered::Part::Polish, Unanswered::Reason::Stopped});
      markCutShort(run.result, shop.control);
      return finishAgain(run);
    }
    const Stopwatch stopwatch;
    const double secondsBefore = run.result.seconds;
    run = followUp(shop.network, run, step, shop.control, caches);
    if (!step.level) run.result.seconds += secondsBefore;
    shop.deadline.postpone(stopwatch.seconds());
  }
}

// Returns the run as it was before.
std::optional<Run> addPolish(const RunPlan& plan, Run& run, Workshop& shop) {
  Options options = plan.options;
  options.algorithm = "local-search";
  Run polished;
  const bool wasMade = attempt(Unanswered::Part::Polish, run, shop.control, [&] {
    polished =
        searchedOn(run, shop.instanceOf(run.evidence), options, Task::Polish, shop.deadline, shop.control);
  });
  if (!wasMade) return std::nullopt;
  polished.name = run.result.options.algorithm + ", polished";
  polished.result.seconds += run.result.seconds;
  return std::exchange(run, std::move(polished));
}

}  // namespace

Performance perform(const RunPlan& plan, Workshop& shop, const RunCaches& caches) {
  Performance made{firstAnswer(plan, shop)};
  Run& run = made.run;
  if (const std::optional<int> level = plan.questions.level) turnToLevel(run, *level, shop);
  run.plan = std::make_shared<const RunPlan>(planOfFirstAnswer(plan));
  addFollowUps(plan, run, shop, caches);
  if (plan.polish) made.beforePolish = addPolish(plan, run, shop);
  if (!run.evidence.constraints.empty() && !run.isGiven()) addCostOfPairs(run, shop);
  addAnswers(plan.questions, run, shop);
  run.plan = std::make_shared<const RunPlan>(plan);
  finishAgain(run);
  return made;
}

Run perform(const Network& network, const RunPlan& plan, Control& control, const RunCaches& caches) {
  validate(plan, network);
  Deadline deadline(plan.options.timeLimit);
  if (plan.fit && plan.followsFit) deadline.postpone(-plan.fit->seconds);
  deadline.expect(plan);
  Workshop shop(network, deadline, control, caches);
  return perform(plan, shop, caches).run;
}

Run perform(const Network& network, const Evidence& evidence, const Options& options,
            const Questions& questions, Control& control, const std::optional<Fit>& fit,
            const RunCaches& caches) {
  Run run = perform(network, RunPlan{evidence, options, questions, fit}, control, caches);
  if (!run.fit) run.fit = fit;  // The caller vouches for it.
  return run;
}

}  // namespace lamina
