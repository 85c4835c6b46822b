#include "ui/document/run_task.h"

#include <algorithm>
#include <cmath>

#include "engine/analysis/comparison.h"
#include "engine/io/write/run_summary.h"
#include "engine/model/errors.h"
#include "engine/run/finish.h"
#include "engine/run/plans.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

Step stepOfAnswer(const QString& name, bool isWork = true) {
  return {.name = name, .isWork = isWork, .wasWaitedFor = true};
}

RunTask searchingTask(const Evidence& evidence, const Options& options, const Step& step) {
  const QString title = qtext(algorithmNamed(options.algorithm).title);
  return {.title = title,
          .failure = title + " could not run",
          .step = step,
          .evidence = evidence,
          .options = options};
}

RunTask performingTask(const RunPlan& plan, const Step& step, bool sharesRelaxations) {
  RunTask task = searchingTask(plan.evidence, plan.options, step);
  task.make = [plan, sharesRelaxations](const Dataset& dataset, Control& control) {
    RunCaches caches = dataset.caches();
    if (!sharesRelaxations) caches.relaxations = nullptr;
    return perform(dataset.network(), plan, control, caches);
  };
  return task;
}

// The parent's clusters as a given run under other pairs. A follow-up of that mends those that they break.
Run underOtherPairs(const RunRecord& parent, const Evidence& evidence, const Dataset& dataset,
                    Control& control) {
  RunPlan plan = planOfEdit(parent.run);
  plan.evidence = evidence;
  plan.given = parent.clustering();
  Run run = perform(dataset.network(), plan, control, dataset.caches());
  if (includesPairs(evidence.constraints, parent.run.evidence.constraints))
    finishWithBound(run, parent.result());
  return run;
}

// `what` begins the sentence.
QString accountOfSearchingOn(const QString& what, const RunRecord& before, const RunRecord& after) {
  const double from = before.result().objective;
  const double to = after.result().objective;
  const auto moved = std::ssize(movedNodes(before.clustering(), after.clustering()));
  const bool isProved = after.result().status == Status::Optimal;
  const bool mended =
      after.run.requirements().violatedBy(before.clustering()).none() != after.violations.none();
  if (mended || to > from) {
    return what + " moved " + counted(moved, "node") +
           " to meet your pins and requirements. The disagreement went from " + rounded(from) + " to " +
           rounded(to) + '.';
  }
  if (to < from) {
    return what + " found better groups: " + counted(moved, "node") +
           " moved, and the disagreement fell from " + rounded(from) + " to " + rounded(to) + '.' +
           (isProved ? " That is proved the least possible." : "");
  }
  const QString condition = after.run.evidence.constraints.empty() ? "" : " that keep your pins and pairs";
  return what + (isProved ? " proved that there are no better groups" : " found no better groups") +
         condition + '.';
}

RunTask followingTask(const RunPtr& parent, const FollowUp& followUp, const Pins& pins, const QString& name) {
  Options options = parent->result().options;
  options.algorithm = followUp.algorithm;
  Evidence evidence = parent->run.evidence;
  if (pins != parent->pins)
    evidence.constraints = withPairsOf(pins, withoutPairsOf(parent->pins, evidence.constraints));
  RunTask task = searchingTask(evidence, options, stepOfAnswer(name));
  task.pins = pins;
  task.make = [parent, followUp, evidence](const Dataset& dataset, Control& control) {
    const bool hasSamePairs = evidence.constraints == parent->run.evidence.constraints;
    const Run start = hasSamePairs ? parent->run : underOtherPairs(*parent, evidence, dataset, control);
    return lamina::followUp(dataset.network(), start, followUp, control, dataset.caches());
  };
  task.report = [parent, name](const Dataset& /*dataset*/, const RunRecord& record) {
    return accountOfSearchingOn(name, *parent, record);
  };
  return task;
}

// What the headline has no room for, and the user should not miss.
QString warningsOn(const Dataset& /*dataset*/, const RunRecord& record) {
  if (record.violations.none() && record.run.unanswered.empty()) return {};
  QStringList warnings;
  for (const std::string& verdict : record.run.verdicts) warnings << qtext(verdict);
  return warnings.join(' ');
}

bool addToChart(DocumentState& state, const RunRecord& record) {
  state.runs.chart(record.number);
  return true;
}

std::vector<int> bestOfEachAlgorithm(const std::vector<RunPtr>& runs) {
  std::vector<int> numbers;
  for (const AlgorithmSummary& row : summariseRuns(runs).rows) numbers.push_back(runs[row.bestRun]->number);
  return numbers;
}

void throwIfUnanswered(const Run& run, Unanswered::Part part) {
  const auto open = std::ranges::find(run.unanswered, part, &Unanswered::part);
  if (open == run.unanswered.end()) return;
  if (open->reason == Unanswered::Reason::Failed) throw std::runtime_error(open->cause);
  throw InputError("time ran out. Raise the time limit, or take it off.");
}

}  // namespace

RunTask taskOfPlan(const RunPlan& plan, bool wasAskedFor) {
  RunTask task = performingTask(plan, stepOfAnswer("the run", wasAskedFor), true);
  if (plan.fitsFirst) task.title = "Finding groups";
  task.file = [plan](DocumentState& state, const RunRecord& record) {
    if (state.evidence == plan.evidence && state.pendingFit == plan.fitsFirst)
      state.adopt(record.run.evidence, record.run.fit);
    return addToChart(state, record);
  };
  task.getsLevelsAndBound = true;
  task.report = warningsOn;
  return task;
}

RunTask taskOfPolish(const RunPtr& parent, const DocumentState& now) {
  RunTask task = followingTask(parent, {.seed = now.options.seed, .timeLimit = now.options.timeLimit},
                               now.pins, "Polish");
  task.dress = [number = parent->number](RunRecord& record) {
    record.run.name = "Polished #" + std::to_string(number);
  };
  task.file = addToChart;
  return task;
}

RunTask taskOfImproving(const RunPtr& parent, const DocumentState& now) {
  constexpr double kLeastSeconds = 10;
  const Result& before = parent->result();
  const double seconds = now.options.timeLimit.value_or(std::max(kLeastSeconds, std::ceil(before.seconds)));
  RunTask task = followingTask(
      parent, {.algorithm = before.options.algorithm, .seed = before.options.seed + 1, .timeLimit = seconds},
      now.pins, "Keep improving");
  task.dress = [parent](RunRecord& record) { record.run.result.seconds += parent->result().seconds; };
  task.replaces = parent;
  task.file = [](DocumentState& state, const RunRecord& record) {
    // It no longer has the settings and time that its comparison or sweep speaks of.
    std::erase(state.runs.comparison, record.number);
    std::erase(state.runs.sweep, record.number);
    return addToChart(state, record);
  };
  return task;
}

RunTask taskOfLevel(const RunPtr& parent, std::size_t level) {
  return {.title = "Scoring a level",
          .failure = "The level could not be shown",
          .step = stepOfAnswer("showing a level", false),
          .make =
              [parent, level](const Dataset& dataset, Control& /*control*/) {
                return scoredLevel(dataset.network(), parent->run, level, dataset.caches());
              },
          .dress =
              [parent, level](RunRecord& record) {
                record.run.name =
                    "Level " + std::to_string(level + 1) + " of " + std::to_string(parent->run.levels.size());
                record.colours = coloursOfLevels(*parent).at(level);
              },
          .file =
              [parent](DocumentState& state, const RunRecord& record) {
                if (state.evidence == parent->run.evidence) state.adopt(record.run.evidence, record.run.fit);
                return addToChart(state, record);
              },
          .getsLevelsAndBound = true,
          .needsAllCores = false,
          .pins = parent->pins};
}

RunTask taskOfQuestions(const RunPtr& asked, const Questions& questions, std::optional<double> timeLimit) {
  using Part = Unanswered::Part;
  std::pair part{Part::ByLayer, "Who changes group?"};
  if (questions.levels) part = {Part::Levels, "Finding levels"};
  if (questions.confidence) part = {Part::Confidence, "How sure is it?"};
  return {.title = part.second,
          .failure = "That could not be answered",
          .step = stepOfAnswer("“" + QString(part.second) + "”"),
          .make =
              [asked, questions, timeLimit, part](const Dataset& dataset, Control& control) {
                Run answered = asked->run;
                answer(dataset.network(), questions, answered, control, timeLimit);
                control.throwIfStopped();
                throwIfUnanswered(answered, part.first);
                return answered;
              },
          .dress =
              [asked](RunRecord& record) {
                record.byHand = asked->byHand;
                record.colours = asked->colours;
              },
          .replaces = asked,
          .file = [](DocumentState& /*state*/, const RunRecord& /*record*/) { return true; },
          .needsAllCores = false,
          .pins = asked->pins,
          .report =
              [questions](const Dataset& dataset, const RunRecord& record) {
                return questions.confidence ? qtext(confidenceText(dataset.network(), record.run))
                                            : QString();
              }};
}

// The series keeps its own list of runs, since an undo in its midst brings back the list of the one before.
std::vector<RunTask> tasksOfComparison(const std::vector<RunPlan>& plans, const Step& step) {
  const auto numbers = std::make_shared<std::vector<int>>();
  const auto file = [numbers](DocumentState& state, const RunRecord& record) {
    RunList& runs = state.runs;
    const RunPtr leader = runs.find(runs.current);
    const bool leads = numbers->empty() || !leader || record.result().objective < leader->result().objective;
    numbers->push_back(record.number);
    runs.comparison = *numbers;
    runs.charted = bestOfEachAlgorithm(runs.find(runs.comparison));
    return leads;
  };
  std::vector<RunTask> tasks;
  // A comparison shows each algorithm's own time, so none may borrow another's relaxation.
  for (const RunPlan& plan : plans) tasks.emplace_back(performingTask(plan, step, false)).file = file;
  return tasks;
}

std::vector<RunTask> tasksOfSweep(const std::vector<RunPlan>& plans, SweepParameter parameter,
                                  const Step& step) {
  const auto numbers = std::make_shared<std::vector<int>>();
  const auto file = [numbers, parameter](DocumentState& state, const RunRecord& record) {
    numbers->push_back(record.number);
    state.runs.sweep = *numbers;
    state.runs.sweepParameter = parameter;
    return true;
  };
  std::vector<RunTask> tasks;
  for (const RunPlan& plan : plans) tasks.emplace_back(performingTask(plan, step, true)).file = file;
  return tasks;
}

RunRecord recordOfTask(const RunTask& task, const Dataset& dataset, const RunRecord* reference,
                       Control& control) {
  Run run = task.make(dataset, control);
  inheritNames(run, reference);
  const Instance instance = dataset.caches().instance(run.evidence);
  RunRecord record = makeRecord(0, std::move(run), dataset.network(), instance, reference);
  record.pins = task.pins;
  if (task.dress) task.dress(record);
  return record;
}

}  // namespace lamina::ui
