#include "ui/document/run_queue.h"

#include <utility>

#include "engine/run/plans.h"
#include "engine/run/series.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// The user may have named the run or its groups while its successor was being made.
void takeOverNames(RunRecord& record, const RunRecord& now, const RunRecord& atStart,
                   const Network& network) {
  record.run.name = now.run.name;
  if (now.run.clusterNames == atStart.run.clusterNames) return;
  record.run.clusterNames.clear();
  inheritNames(record.run, &now);
  record.retitle(network);
}

}  // namespace

RunQueue::RunQueue(Document& document, QObject* parent) : QObject(parent), document_(document) {
  connect(&watcher_, &RunWatcher::sampled, this, &RunQueue::progressed);
  connect(this, &RunQueue::busyChanged, this, [this] { finisher_.hold(busy()); });
  connect(&solving_, &JobTracker::ended, this, &RunQueue::goOn);
  connect(&solving_, &JobTracker::failed, this, [this](const QString& message) {
    if (isSettling_) return emit failed("The evidence could not be fitted: " + message);
    dropOtherSeeds();
    emit failed(tasks_.front().failure + ": " + message);
  });
  connect(&document, &Document::runChosen, this, [this] {
    following_ = false;
    watcher_.stopShowing();
    contrasting_.cancel();
  });
  connect(&document, &Document::replaced, this, [this] {
    solving_.cancel();
    contrasting_.cancel();
    watcher_.clear();
    tasks_.clear();
    isSettling_ = false;
    emit progressed();
    emit busyChanged();
  });
}

bool RunQueue::canStart() const {
  return document_.dataset() && !busy() && document_.evidenceProblem().isEmpty();
}

void RunQueue::run() {
  beginNextPlan(true);
}

void RunQueue::runUnasked() {
  beginNextPlan(false);
}

void RunQueue::beginNextPlan(bool wasAskedFor) {
  if (!canStart()) return;
  const DocumentState& state = document_.state();
  const AlgorithmInfo& algorithm = algorithmNamed(state.options.algorithm);
  if (!algorithm.obeysConstraints && !state.pins.empty() && !state.evidence.constraints.empty()) {
    return emit failed(qtext(algorithm.title) +
                       " cannot keep pinned nodes in their places. Choose Release all pins in the Edit menu, "
                       "or another algorithm.");
  }
  RunTask task = taskOfPlan(state.nextPlan(), wasAskedFor);
  task.pins = state.pins;
  begin(std::move(task));
  wasAskedFor_ = wasAskedFor;
}

void RunQueue::compareAll(int seeds, bool unsuitedToo) {
  if (!canStart() || !document_.instance()) return;
  std::vector<std::string> names;
  for (const AlgorithmInfo& algorithm : algorithms()) {
    const Unsuited reason = unsuitedBecause(algorithm, *document_.instance());
    if (reason == Unsuited::No || (unsuitedToo && reason != Unsuited::Constraints))
      names.emplace_back(algorithm.name);
  }
  const auto tasksOf = [names, seeds](const RunPlan& base, const Step& step) {
    std::vector<RunPlan> plans = comparisonPlans(base, names, seeds);
    for (RunPlan& plan : plans) {
      Options& options = plan.options;
      if (algorithmNamed(options.algorithm).openEnded && !options.timeLimit)
        options.timeLimit = kSecondsOfOpenEnded;
      options.effort = Effort::Thorough;
    }
    return tasksOfComparison(plans, step);
  };
  beginSeries("the comparison", tasksOf);
  comparesAlgorithms_ = true;
}

void RunQueue::sweep(SweepParameter parameter, const std::vector<double>& values) {
  if (!canStart()) return;
  sweepPlans(document_.state().nextPlan(), parameter, values);  // Finds a mistake before any work.
  beginSeries("the sweep", [parameter, values](const RunPlan& base, const Step& step) {
    return tasksOfSweep(sweepPlans(base, parameter, values), parameter, step);
  });
}

bool RunQueue::canPolish() const {
  const RunPtr current = document_.currentRun();
  if (!current || busy()) return false;
  return current->result().status != Status::Optimal || !current->violations.none() ||
         current->pins != document_.state().pins;
}

bool RunQueue::canKeepImproving() const {
  if (!canPolish()) return false;
  const AlgorithmInfo* algorithm = document_.currentRun()->run.algorithm();
  return algorithm != nullptr && algorithm->usesStart;
}

void RunQueue::keepImproving() {
  if (canKeepImproving()) begin(taskOfImproving(document_.currentRun(), document_.state()));
}

void RunQueue::polish() {
  if (canPolish()) begin(taskOfPolish(document_.currentRun(), document_.state()));
}

void RunQueue::ask(const Questions& questions) {
  if (canAsk()) begin(taskOfQuestions(document_.currentRun(), questions, document_.options().timeLimit));
}

void RunQueue::showLevel(std::size_t level) {
  const RunPtr origin = document_.currentRun();
  if (!canAsk() || level >= origin->run.levels.size()) return;
  const auto& runs = document_.runs().byNumber;
  const auto found = std::ranges::find_if(runs, [&](const auto& entry) {
    const Run& other = entry.second->run;
    return other.levels == origin->run.levels && other.ownLevel() == level &&
           other.result.options.p == origin->result().options.p;
  });
  if (found == runs.end()) return begin(taskOfLevel(origin, level));
  const RunPtr made = found->second;
  if (made == origin) return;
  document_.commit({.name = "showing a level", .isWork = false}, [&](DocumentState& state) {
    if (state.evidence == origin->run.evidence) state.adopt(made->run.evidence, made->run.fit);
    state.runs.makeCurrent(made->number);
  });
}

bool RunQueue::canStepLevel(int step) const {
  if (!canAsk()) return false;
  const Run& run = document_.currentRun()->run;
  return run.ownLevel() + step < run.levels.size();
}

void RunQueue::stepLevel(int step) {
  if (canStepLevel(step)) showLevel(document_.currentRun()->run.ownLevel() + step);
}

bool RunQueue::isWorthKeeping() const {
  constexpr int kMillisecondsWorthKeeping = 3000;
  return busy() && (wasAskedFor_ || sinceBegin_.hasExpired(kMillisecondsWorthKeeping));
}

void RunQueue::stop() {
  if (!busy()) return;
  isStopping_ = true;
  tasks_.resize(std::min<std::size_t>(tasks_.size(), 1));
  solving_.requestStop();
}

void RunQueue::skip() {
  if (!inBatch()) return;
  dropOtherSeeds();
  solving_.requestStop();
}

void RunQueue::dropOtherSeeds() {
  while (comparesAlgorithms_ && tasks_.size() > 1 &&
         tasks_[1].options.algorithm == tasks_[0].options.algorithm)
    tasks_.erase(tasks_.begin() + 1);
}

QString RunQueue::activity() const {
  if (!busy()) return {};
  if (isSettling_) return "Preparing the evidence";
  if (!inBatch()) return tasks_.front().title;
  return tasks_.front().title + QString(" (%1 of %2)").arg(finished_ + 1).arg(finished_ + tasks_.size());
}

void RunQueue::prepare(bool isSeries) {
  isSeries_ = isSeries;
  comparesAlgorithms_ = isStopping_ = false;
  following_ = wasAskedFor_ = true;
  finished_ = 0;
  sinceBegin_.start();
  contrasting_.cancel();
}

void RunQueue::begin(RunTask task) {
  prepare(false);
  if (task.needsAllCores) finisher_.cancel();
  tasks_ = {std::move(task)};
  startFront();
  emit busyChanged();
}

void RunQueue::beginSeries(const QString& name, const SeriesMaker& tasksOf) {
  prepare(true);
  finisher_.cancel();
  const Step step{.name = name, .key = name + QString::number(++seriesCount_), .wasWaitedFor = true};
  const auto enqueue = [this, tasksOf, step, pins = document_.state().pins](const RunPlan& base) {
    if (isStopping_) return;
    for (RunTask& task : tasksOf(base, step)) tasks_.emplace_back(std::move(task)).pins = pins;
  };
  const RunPlan plan = document_.state().nextPlan();
  if (plan.fitsFirst || seeksResolution(plan)) {
    isSettling_ = true;
    solving_.append(
        [plan, dataset = document_.dataset()](Control& control) {
          RunPlan base = settledBase(dataset->network(), plan, control);
          control.throwIfStopped();
          return base;
        },
        [this, plan, step, enqueue](const RunPlan& base) {
          // Settings that the user has changed in the meantime stay theirs.
          if (document_.evidence() == plan.evidence && document_.state().pendingFit == plan.fitsFirst)
            document_.commit(step, [&](DocumentState& state) { state.adopt(base.evidence, base.fit); });
          enqueue(base);
        });
  } else {
    enqueue(plan);
    if (busy()) startFront();
  }
  emit busyChanged();
}

void RunQueue::startFront() {
  const RunTask& task = tasks_.front();
  const int number = task.replaces ? task.replaces->number : document_.takeRunNumber();
  solving_.append(
      [task, dataset = document_.dataset(), reference = document_.shownRun()](Control& control) {
        RunRecord record = recordOfTask(task, *dataset, reference.get(), control);
        const QString report = task.report ? task.report(*dataset, record) : QString();
        return std::pair(std::move(record), report);
      },
      [this, number](std::pair<RunRecord, QString> made) {
        made.first.number = number;
        file(std::move(made.first), made.second);
      });
  const bool showsClusters = following_ && !isSeries_ && task.needsAllCores;
  watcher_.start(showsClusters ? std::optional(RunWatcher::Subject{number, task.evidence, task.options})
                               : std::nullopt);
  emit progressed();
}

void RunQueue::file(RunRecord record, const QString& report) {
  const RunTask& task = tasks_.front();
  watcher_.addLastSample(record.result());
  if (task.replaces) {
    const RunPtr now = document_.runs().find(record.number);
    if (now && now->clustering() == task.replaces->clustering()) {
      takeOverNames(record, *now, *task.replaces, document_.dataset()->network());
    } else {
      record.number = document_.takeRunNumber();
    }
  }
  const auto filed = std::make_shared<const RunRecord>(std::move(record));
  document_.commit(task.step, [&](DocumentState& state) {
    state.runs.byNumber[filed->number] = filed;
    if (task.file(state, *filed) && following_) state.runs.makeCurrent(filed->number);
  });
  if (!report.isEmpty()) emit noticed(report);
  if (!task.getsLevelsAndBound) return;
  finisher_.findLevels(filed);
  finisher_.tightenBound(filed);
}

void RunQueue::goOn() {
  watcher_.stop();
  if (!std::exchange(isSettling_, false)) {
    tasks_.pop_front();
    ++finished_;
  }
  document_.setPreview(nullptr);
  if (busy()) {
    startFront();
    if (finished_ == 0) emit busyChanged();  // The series can be skipped through from now on.
    return;
  }
  if (comparesAlgorithms_ && finished_ > 0) contrastComparison();
  emit progressed();
  emit busyChanged();
}

// Two runs then opens on the best against the one that differs most from it.
void RunQueue::contrastComparison() {
  const RunPtr best = document_.currentRun();
  if (!best || !following_) return;
  contrasting_.replace(
      [best, others = document_.runs().find(document_.runs().comparison)](Control& control) {
        std::pair<double, int> least{kInfinity, 0};
        for (const RunPtr& other : others) {
          control.throwIfStopped();
          if (other != best)
            least =
                std::min(least, {adjustedRandIndex(best->clustering(), other->clustering()), other->number});
        }
        return least.second;
      },
      [this](int number) { document_.chooseOtherRun(number); });
}

}  // namespace lamina::ui
