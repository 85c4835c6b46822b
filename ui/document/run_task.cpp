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
    return perform(dataset.network(), task.evidence, task.options, task.questions, control, task.fit, caches);
  }
  Run run = task.origin->run;
  if (task.purpose == RunTask::Purpose::Question) {
    answer(dataset.network(), task.questions, run, control);
    control.throwIfStopped();
  } else if (task.purpose == RunTask::Purpose::Polish) {
    run = polish(instanceOf(task.evidence), task.origin->run, task.options, control);
    run.name = "Polished #" + std::to_string(task.origin->number);
  } else {
    run = improve(instanceOf(task.evidence), task.origin->run, task.options, control);
    run.name = task.origin->run.name;
    run.result.seconds += task.origin->result().seconds;
  }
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
  record.byHand = task.purpose == RunTask::Purpose::Question && task.origin->byHand;
  return std::make_shared<const RunRecord>(std::move(record));
}

}  // namespace lamina::ui
