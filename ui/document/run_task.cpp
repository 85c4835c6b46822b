#include "ui/document/run_task.h"

namespace lamina::ui {
namespace {

// Instances are not stopped: a run that is, even in its fit, still has an answer to score.
Run runOf(const RunTask& task, const Dataset& dataset, Control& control) {
  const auto instanceOf = [&](const Evidence& evidence) {
    Control unstopped;
    return *dataset.instance(evidence, unstopped);
  };
  if (!task.origin) {
    // A comparison shows each algorithm's own time, so none may borrow another's relaxation.
    const RunCaches caches{instanceOf,
                           task.purpose == RunTask::Purpose::Comparison ? nullptr : &dataset.relaxations()};
    return perform(dataset.network(), task, control, caches);
  }
  const Run& origin = task.origin->run;
  if (task.purpose == RunTask::Purpose::Question) {
    Run answered = origin;
    answer(dataset.network(), task.questions, answered, control);
    control.throwIfStopped();
    return answered;
  }
  if (task.questions.level) {
    Run run = scoredLevel(dataset.network(), origin, *task.questions.level - 1, {instanceOf});
    run.name =
        "Level " + std::to_string(*task.questions.level) + " of " + std::to_string(origin.levels.size());
    return run;
  }
  const bool polishes = task.purpose == RunTask::Purpose::Polish;
  Run run = (polishes ? polish : improve)(instanceOf(task.evidence), origin, task.options, control);
  run.name = polishes ? "Polished #" + std::to_string(task.origin->number) : origin.name;
  if (!polishes) run.result.seconds += origin.result.seconds;
  return run;
}

}  // namespace

RunPtr performTask(const RunTask& task, const Dataset& dataset, const RunRecord* reference,
                   Control& control) {
  Run run = runOf(task, dataset, control);
  inheritNames(run, reference);
  Control unstopped;
  const InstancePtr instance = dataset.instance(run.evidence, unstopped);
  RunRecord record = makeRecord(task.number, std::move(run), dataset.network(), *instance, reference);
  if (task.questions.level) record.colours = coloursOfLevels(*task.origin).at(*task.questions.level - 1);
  record.byHand = task.purpose == RunTask::Purpose::Question && task.origin->byHand;
  return std::make_shared<const RunRecord>(std::move(record));
}

}  // namespace lamina::ui
