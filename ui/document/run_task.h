#pragma once

#include "ui/document/history.h"

// What the window can have the engine do, each as one value. The RunQueue does them without knowing which is
// which.
namespace lamina::ui {

/// One run to make, and its place in the document.
struct RunTask {
  QString title;    ///< Such as "Region growing".
  QString failure;  ///< Comes before the cause if it fails.
  Step step;
  /// The evidence and options under which the clusters so far are shown, until the run says otherwise.
  Evidence evidence;
  Options options;
  /// On any thread.
  std::function<Run(const Dataset&, Control&)> make;
  /// On the same thread, for what a record has beside its run. It may be empty.
  std::function<void(RunRecord&)> dress;
  /// It takes this run's place, unless that has been given other clusters or deleted in the meantime.
  RunPtr replaces;
  /// What else changes when the run is added. It says whether the run is worth turning to.
  std::function<bool(DocumentState&, const RunRecord&)> file;
  bool getsLevelsAndBound = false;  ///< In the background, once it is shown.
  /// It searches, so it should have the cores that the background would use.
  bool needsAllCores = true;
  Pins pins;  ///< Those whose pairs the run is made under.
  /// What to tell the user once the run is there. It may be empty, and so may its text.
  std::function<QString(const Dataset&, const RunRecord&)> report;
};

/// A run that the user did not ask for is no work to save.
RunTask taskOfPlan(const RunPlan& plan, bool wasAskedFor);
/// These two search on under the document's pins, whichever their parent had.
RunTask taskOfPolish(const RunPtr& parent, const DocumentState& now);
RunTask taskOfImproving(const RunPtr& parent, const DocumentState& now);
RunTask taskOfLevel(const RunPtr& parent, std::size_t level);
RunTask taskOfQuestions(const RunPtr& asked, const Questions& questions, std::optional<double> timeLimit);

/// The tasks of a series share `step`, and so are undone as one.
std::vector<RunTask> tasksOfComparison(const std::vector<RunPlan>& plans, const Step& step);
std::vector<RunTask> tasksOfSweep(const std::vector<RunPlan>& plans, SweepParameter parameter,
                                  const Step& step);

/// Makes the task's run on any thread. Clusters take the colours and names of those of `reference`, if not
/// null.
RunRecord recordOfTask(const RunTask& task, const Dataset& dataset, const RunRecord* reference,
                       Control& control);

}  // namespace lamina::ui
