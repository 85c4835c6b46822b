#include "ui/document/run_queue.h"

#include <cmath>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

std::vector<int> bestOfEachAlgorithm(const std::vector<RunPtr>& runs) {
  std::vector<int> numbers;
  for (const AlgorithmSummary& row : summariseRuns(runs).rows) numbers.push_back(runs[row.bestRun]->number);
  return numbers;
}

}  // namespace

RunQueue::RunQueue(Document& document, QObject* parent) : QObject(parent), document_(document) {
  poller_.setInterval(50);
  connect(&poller_, &QTimer::timeout, this, &RunQueue::poll);
  connect(this, &RunQueue::busyChanged, this, [this] { finisher_.hold(busy()); });
  connect(&solving_, &JobTracker::ended, this, &RunQueue::finishFront);
  connect(&solving_, &JobTracker::failed, this, [this](const QString& message) {
    if (tasks_.front().purpose == Purpose::Fitting) {
      tasks_.erase(tasks_.begin() + 1, tasks_.end());
      return emit failed("The evidence could not be fitted: " + message);
    }
    if (tasks_.front().purpose == Purpose::Question)
      return emit failed("That could not be answered: " + message);
    dropOtherSeeds();
    emit failed(qtext(algorithmNamed(tasks_.front().options.algorithm).title) + " could not run: " + message);
  });
  connect(&document, &Document::runChosen, this, [this] {
    following_ = false;
    previewing_.cancel();
  });
  connect(&document, &Document::replaced, this, [this] {
    solving_.cancel();
    previewing_.cancel();
    poller_.stop();
    tasks_.clear();
    trace_.clear();
    emit progressed();
    emit busyChanged();
  });
}

bool RunQueue::canStart() const {
  return document_.dataset() && !busy() && document_.evidenceProblem().isEmpty();
}

void RunQueue::run() {
  if (!canStart()) return;
  const bool hasResolution = describe(document_.evidence().rule).usesResolution;
  const Questions questions{.groupCount = hasResolution ? document_.state().groupCount : std::nullopt,
                            .minSize = document_.state().minSize};
  beginAfterFit({{{document_.evidence(), document_.options(), questions}, Purpose::Single}});
}

void RunQueue::runUnasked() {
  if (canStart()) beginAfterFit({{{document_.evidence(), document_.options()}, Purpose::Unasked}});
}

void RunQueue::compareAll(int seeds, bool unsuitedToo) {
  if (!canStart() || !document_.instance()) return;
  std::deque<Task> tasks;
  std::vector<std::string> names;
  for (const AlgorithmInfo& algorithm : algorithms()) {
    const Unsuited reason = unsuitedBecause(algorithm, *document_.instance());
    if (reason == Unsuited::No || (unsuitedToo && reason != Unsuited::Constraints))
      names.emplace_back(algorithm.name);
  }
  for (Options& options : comparisonPlan(names, document_.options(), seeds)) {
    if (algorithmNamed(options.algorithm).openEnded && !options.timeLimit)
      options.timeLimit = kSecondsOfOpenEnded;
    options.effort = Effort::Thorough;
    tasks.push_back({{document_.evidence(), std::move(options)}, Purpose::Comparison});
  }
  document_.changeRuns([](RunList& runs) { runs.comparison.clear(); });
  beginAfterFit(std::move(tasks));
}

void RunQueue::sweep(SweepParameter parameter, const std::vector<double>& values) {
  if (!canStart()) return;
  std::deque<Task> tasks;
  for (SweepPoint& point : sweepPlan(parameter, values, document_.evidence(), document_.options())) {
    tasks.push_back({{std::move(point.evidence), std::move(point.options)}, Purpose::Sweep});
  }
  document_.changeRuns([&](RunList& runs) {
    runs.sweep.clear();
    runs.sweepParameter = parameter;
  });
  beginAfterFit(std::move(tasks));
}

bool RunQueue::canPolish() const {
  const RunPtr current = document_.currentRun();
  return current && !busy() && current->result().status != Status::Optimal;
}

bool RunQueue::canKeepImproving() const {
  if (!canPolish()) return false;
  const AlgorithmInfo* algorithm = document_.currentRun()->run.algorithm();
  return algorithm != nullptr && algorithm->usesStart;
}

void RunQueue::keepImproving() {
  if (!canKeepImproving()) return;
  constexpr double kLeastSeconds = 10;
  const RunPtr origin = document_.currentRun();
  Options options = origin->result().options;
  ++options.seed;
  options.timeLimit =
      document_.options().timeLimit.value_or(std::max(kLeastSeconds, std::ceil(origin->result().seconds)));
  begin({{{origin->run.evidence, options}, Purpose::Continuation, origin}});
}

void RunQueue::polish() {
  if (!canPolish()) return;
  const RunPtr origin = document_.currentRun();
  Options options = document_.options();
  options.algorithm = "local-search";
  options.p = origin->result().options.p;
  begin({{{origin->run.evidence, options}, Purpose::Polish, origin}});
}

void RunQueue::ask(const Questions& questions) {
  if (!canAsk()) return;
  const RunPtr origin = document_.currentRun();
  begin({{{origin->run.evidence, origin->result().options, questions}, Purpose::Question, origin}});
}

void RunQueue::showLevel(std::size_t level) {
  const RunPtr origin = document_.currentRun();
  if (!canAsk() || level >= origin->run.levels.size()) return;
  const auto& runs = document_.runs().byNumber;
  const auto made = std::ranges::find_if(runs, [&](const auto& entry) {
    return entry.second->run.levels == origin->run.levels && entry.second->run.ownLevel() == level;
  });
  if (made == runs.end()) {
    return begin(
        {{{origin->run.evidence, origin->result().options, {.level = level + 1}}, Purpose::Level, origin}});
  }
  const bool wasModified = document_.isModified();
  adoptResolution(origin->run.evidence, made->second->run);
  document_.chooseRun(made->first);
  if (!wasModified) document_.markSaved(document_.revision(), document_.state().projectPath);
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
  return busy() &&
         (tasks_.back().purpose != Purpose::Unasked || sinceBegin_.hasExpired(kMillisecondsWorthKeeping));
}

void RunQueue::stop() {
  if (!busy()) return;
  stopping_ = true;
  // The groups of a stopped fit become the answer of the run that was waiting for it.
  const bool fitting = tasks_.front().purpose == Purpose::Fitting;
  tasks_.resize(std::min<std::size_t>(tasks_.size(), fitting ? 2 : 1));
  solving_.requestStop();
}

void RunQueue::skip() {
  if (!inBatch()) return;
  dropOtherSeeds();
  solving_.requestStop();
}

void RunQueue::dropOtherSeeds() {
  while (tasks_.size() > 1 && tasks_[1].purpose == Purpose::Comparison &&
         tasks_[1].options.algorithm == tasks_[0].options.algorithm) {
    tasks_.erase(tasks_.begin() + 1);
  }
}

QString RunQueue::activity() const {
  if (!busy()) return {};
  if (tasks_.front().purpose == Purpose::Fitting) return "Finding groups";
  if (tasks_.front().purpose == Purpose::Question)
    return tasks_.front().questions.confidence ? "How sure is it?"
           : tasks_.front().questions.levels   ? "Finding levels"
                                               : "Who changes group?";
  QString title = qtext(algorithmNamed(tasks_.front().options.algorithm).title);
  if (!inBatch()) return title;
  return title + QString(" (%1 of %2)").arg(finished_ + 1).arg(finished_ + tasks_.size());
}

void RunQueue::beginAfterFit(std::deque<Task> tasks) {
  const DocumentState& state = document_.state();
  for (Task& task : tasks) task.fit = state.fit;
  if (state.pendingFit && !tasks.empty())
    tasks.push_front({{state.evidence, state.options}, Purpose::Fitting});
  begin(std::move(tasks));
}

void RunQueue::begin(std::deque<Task> tasks) {
  tasks_ = std::move(tasks);
  if (busy() && tasks_.front().purpose != Purpose::Question && tasks_.front().purpose != Purpose::Level)
    finisher_.cancel();
  stopping_ = false;
  sinceBegin_.start();
  finished_ = 0;
  following_ = true;
  if (busy()) startFront();
  emit busyChanged();
}

void RunQueue::startFit() {
  const HeldSettings held = document_.state().pendingFit.value_or(HeldSettings{});
  solving_.append(
      [task = tasks_.front(), dataset = document_.dataset(), held](Control& control) {
        return fitEvidence(dataset->network(), task.evidence, held, task.options, control);
      },
      [this, held](const Fit& fit) {
        // Settings that the user has changed in the meantime stay theirs.
        if (document_.state().pendingFit == held && document_.evidence() == tasks_.front().evidence)
          document_.adoptFit(fit);
        passOn(fit);
      });
}

void RunQueue::passOn(const Fit& fit) {
  const bool sweepsResolution = document_.runs().sweepParameter == SweepParameter::Resolution;
  for (auto task = tasks_.begin() + 1; task != tasks_.end(); ++task) {
    const double resolution = task->evidence.resolution;
    task->evidence = fit.evidence;
    if (task->purpose == Purpose::Sweep && sweepsResolution) task->evidence.resolution = resolution;
    task->fit = fit;
    task->followsFit = tasks_.size() == 2;
  }
}

void RunQueue::startFront() {
  Task& task = tasks_.front();
  if (task.number == 0)
    task.number = task.purpose == Purpose::Continuation || task.purpose == Purpose::Question
                      ? task.origin->number
                      : document_.takeRunNumber();
  if (task.purpose == Purpose::Fitting) {
    tasks_[1].number = task.number;
    startFit();
  } else {
    solving_.append([task, dataset = document_.dataset(), reference = document_.shownRun()](
                        Control& control) { return performTask(task, *dataset, reference.get(), control); },
                    [this](const RunPtr& record) { file(record); });
  }
  if (stopping_) solving_.requestStop();
  trace_.clear();
  previewed_ = nullptr;
  clock_.start();
  sincePreview_.start();
  poller_.start();
  emit progressed();
}

void RunQueue::file(const RunPtr& record) {
  const Result& result = record->result();
  trace_.push_back({static_cast<double>(clock_.nsecsElapsed()) / 1e9, result.lowerBound,
                    result.relaxation ? std::optional(result.relaxation->upper) : std::nullopt,
                    result.objective});
  const Purpose purpose = tasks_.front().purpose;
  // The run that was asked may have been edited or deleted in the meantime.
  if (purpose == Purpose::Question && document_.runs().find(record->number) != tasks_.front().origin)
    return emit failed("The run was changed while it was being asked, so please ask again.");
  const bool wasModified = document_.isModified();
  if (tasks_.front().questions.groupCount || purpose == Purpose::Level)
    adoptResolution(tasks_.front().evidence, record->run);
  document_.changeRuns([&](RunList& runs) {
    runs.byNumber[record->number] = record;
    bool shown = following_;
    if (purpose == Purpose::Comparison) {
      const RunPtr leader = runs.find(runs.current);
      shown &= runs.comparison.empty() || !leader || result.objective < leader->result().objective;
      runs.comparison.push_back(record->number);
      runs.charted = bestOfEachAlgorithm(runs.find(runs.comparison));
    } else if (purpose == Purpose::Sweep) {
      runs.sweep.push_back(record->number);
    } else if (purpose != Purpose::Question) {
      // A continued run no longer has the settings and time that its comparison or sweep speaks of.
      std::erase(runs.comparison, record->number);
      std::erase(runs.sweep, record->number);
      runs.chart(record->number);
    }
    if (shown) runs.makeCurrent(record->number);
  });
  if (purpose == Purpose::Single || purpose == Purpose::Unasked || purpose == Purpose::Level) {
    finisher_.findLevels(record);
    finisher_.tightenBound(record);
  }
  if ((purpose == Purpose::Unasked || purpose == Purpose::Level) && !wasModified)
    document_.markSaved(document_.revision(), document_.state().projectPath);
}

// The settings show the resolution of a level or a number of groups, unless the user has changed them since.
void RunQueue::adoptResolution(const Evidence& before, const Run& run) {
  if (document_.evidence() != before) return;
  if (run.fit) return document_.adoptFit(*run.fit);
  document_.setEvidence(run.evidence);
}

// Two runs then opens on the best against the one that differs most from it.
void RunQueue::contrastComparison() {
  const RunPtr best = document_.currentRun();
  if (!best || !following_) return;
  previewing_.replace(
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

void RunQueue::finishFront() {
  poller_.stop();
  previewing_.cancel();
  // The fit's groups stay in sight until the run has better ones.
  const bool fitted = tasks_.front().purpose == Purpose::Fitting;
  const bool compared = tasks_.front().purpose == Purpose::Comparison;
  tasks_.pop_front();
  finished_ += fitted ? 0 : 1;
  if (!fitted || !busy()) document_.setPreview(nullptr);
  if (busy()) return startFront();
  if (compared) contrastComparison();
  emit progressed();
  emit busyChanged();
}

void RunQueue::poll() {
  constexpr std::size_t kMostSamples = 1000;
  if (trace_.size() >= kMostSamples) {
    for (std::size_t index = 1; index < kMostSamples / 2; ++index) trace_[index] = trace_[2 * index];
    trace_.resize(kMostSamples / 2);
  }
  const Progress now = progress();
  trace_.push_back(
      {static_cast<double>(clock_.nsecsElapsed()) / 1e9, now.lowerBound, now.relaxationUpper, now.objective});
  emit progressed();
  constexpr int kMillisecondsBetweenPreviews = 300;
  const bool drawing = previewing_.busy() || document_.sceneJobs().busy();
  if (following_ && !inBatch() && !drawing && now.clustering && now.clustering != previewed_ &&
      sincePreview_.hasExpired(kMillisecondsBetweenPreviews)) {
    preview(now);
  }
}

void RunQueue::preview(const Progress& progress) {
  previewed_ = progress.clustering;
  sincePreview_.start();
  previewing_.replace(
      [task = tasks_.front(), dataset = document_.dataset(), reference = document_.shownRun(),
       clustering = progress.clustering](Control& control) {
        const InstancePtr instance = dataset->instance(task.evidence, control);
        Run run{.evidence = task.evidence, .result = evaluate(*instance, *clustering, task.options.p)};
        run.result.options = task.options;
        inheritNames(run, reference.get());
        RunRecord record =
            makeRecord(task.number, std::move(run), dataset->network(), *instance, reference.get());
        record.provisional = true;
        return std::make_shared<const RunRecord>(std::move(record));
      },
      [this](RunPtr record) { document_.setPreview(std::move(record)); });
}

}  // namespace lamina::ui
