#pragma once

#include <QElapsedTimer>
#include <deque>

#include "ui/document/run_finisher.h"
#include "ui/document/run_task.h"
#include "ui/document/run_watcher.h"

namespace lamina::ui {

/// Does one task after another, and files each answer in the document as a step that can be undone. While a
/// task runs on its own, the document shows its best answer so far.
class RunQueue : public QObject {
  Q_OBJECT

 public:
  RunQueue(Document& document, QObject* parent);

  /// These start only when canStart(), with the document's settings and requirements.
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

  bool busy() const { return isSettling_ || !tasks_.empty(); }
  bool inBatch() const { return isSeries_ && !isSettling_ && busy(); }
  /// Whether dropping the work at hand would be a loss: the user asked for it, or it has taken a while.
  bool isWorthKeeping() const;
  /// Such as "Region growing (3 of 12)".
  QString activity() const;
  Progress progress() const { return solving_.progress(); }
  const RunFinisher& finisher() const { return finisher_; }
  /// Of the run in progress, or else the last one.
  const std::vector<BoundSample>& trace() const { return watcher_.trace(); }

 signals:
  void busyChanged();
  void progressed();
  void noticed(const QString& message);
  void failed(const QString& message);

 private:
  using SeriesMaker = std::function<std::vector<RunTask>(const RunPlan& base, const Step& step)>;

  void beginNextPlan(bool wasAskedFor);
  void prepare(bool isSeries);
  void begin(RunTask task);
  void beginSeries(const QString& name, const SeriesMaker& tasksOf);
  void startFront();
  void file(RunRecord record, const QString& report);
  void goOn();
  void dropOtherSeeds();
  void contrastComparison();

  Document& document_;
  std::deque<RunTask> tasks_;  ///< The first is running, unless the evidence is still being settled.
  bool isSettling_ = false;
  bool isSeries_ = false;
  bool comparesAlgorithms_ = false;
  bool wasAskedFor_ = false;
  bool following_ = false;  ///< The user has not turned to another run since it began.
  bool isStopping_ = false;
  int finished_ = 0;
  int seriesCount_ = 0;
  QElapsedTimer sinceBegin_;
  RunFinisher finisher_{document_, this};
  JobTracker solving_{this};
  JobTracker contrasting_{this};
  RunWatcher watcher_{document_, solving_, this};
};

}  // namespace lamina::ui
