#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <deque>

#include "ui/document/run_finisher.h"
#include "ui/document/run_task.h"

namespace lamina::ui {

/// The bounds of a run at one moment.
struct BoundSample {
  double seconds = 0;
  std::optional<double> lower;
  std::optional<double> relaxationUpper;
  std::optional<double> objective;
};

/// Solves one task after another, and files the answers in the document. While a task runs on its own,
/// the document shows its best answer so far.
class RunQueue : public QObject {
  Q_OBJECT

 public:
  RunQueue(Document& document, QObject* parent);

  /// These start only when canStart(), with the document's settings. A fit that is pending comes first.
  bool canStart() const;
  void run();
  /// A run that the user did not ask for, and so is not asked to save.
  void runUnasked();
  /// `unsuitedToo` adds the algorithms that can run, though without their guarantee or only to a time limit.
  void compareAll(int seeds, bool unsuitedToo = false);
  static constexpr int kSecondsOfOpenEnded = 10;
  /// Throws InputError as sweepPlan does.
  void sweep(SweepParameter parameter, const std::vector<double>& values);

  /// Continues the current run from its answer, and takes its place.
  bool canKeepImproving() const;
  void keepImproving();
  /// Adds a run: the local search from the current run's answer.
  bool canPolish() const;
  void polish();

  /// Adds the answers to the current run.
  bool canAsk() const { return document_.currentRun() && !busy(); }
  void ask(const Questions& questions);

  /// Shows one of the current run's levels as a run of its own. A step of −1 is coarser.
  void showLevel(std::size_t level);
  bool canStepLevel(int step) const;
  void stepLevel(int step);

  /// Both keep the best answer so far. Skipping gives up only the algorithm or point at hand.
  void stop();
  void skip();

  bool busy() const { return !tasks_.empty(); }
  bool inBatch() const { return busy() && tasks_.front().purpose >= Purpose::Comparison; }
  /// Whether dropping the work at hand would be a loss: the user asked for it, or it has taken a while.
  bool isWorthKeeping() const;
  /// Such as "Region growing (3 of 12)".
  QString activity() const;
  Progress progress() const { return solving_.progress(); }
  const RunFinisher& finisher() const { return finisher_; }
  /// Of the run in progress, or else the last one.
  const std::vector<BoundSample>& trace() const { return trace_; }

 signals:
  void busyChanged();
  void progressed();
  void failed(const QString& message);

 private:
  using Task = RunTask;
  using Purpose = RunTask::Purpose;

  void begin(std::deque<Task> tasks);
  void beginAfterFit(std::deque<Task> tasks);
  void startFront();
  void startFit();
  void passOn(const Fit& fit);
  void finishFront();
  void dropOtherSeeds();
  void file(const RunPtr& record);
  void adoptResolution(const Evidence& before, const Run& run);
  void contrastComparison();
  void poll();
  void preview(const Progress& progress);

  Document& document_;
  std::deque<Task> tasks_;  ///< The first is running.
  int finished_ = 0;
  bool following_ = false;
  bool stopping_ = false;
  std::shared_ptr<const Clustering> previewed_;
  std::vector<BoundSample> trace_;
  QElapsedTimer clock_;
  QElapsedTimer sinceBegin_;
  QElapsedTimer sincePreview_;
  QTimer poller_;
  RunFinisher finisher_{document_, this};
  JobTracker solving_{this};
  JobTracker previewing_{this};
};

}  // namespace lamina::ui
