#pragma once

#include "ui/scene/dataset.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// One piece of work of the RunQueue.
struct RunTask : RunPlan {
  enum class Purpose { Fitting, Single, Unasked, Polish, Continuation, Question, Level, Comparison, Sweep };

  Purpose purpose;
  RunPtr origin;  ///< The run that it starts from or asks about, or null.
  int number = 0;
};

/// Does any task but fitting, on any thread. Clusters take the colours and names of those of `reference`, if
/// not null.
RunPtr performTask(const RunTask& task, const Dataset& dataset, const RunRecord* reference, Control& control);

}  // namespace lamina::ui
