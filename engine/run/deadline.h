#pragma once

#include <optional>
#include <vector>

#include "engine/model/job.h"
#include "engine/run.h"

namespace lamina {

/// The parts of a run that take time.
enum class Task {
  Fit,
  Resolution,
  Search,
  Repair,
  LevelBound,
  Polish,
  CostOfPairs,
  Levels,
  Confidence,
  ByLayer
};

/// One time limit, shared out among the tasks of a run. Each gets a share of the time that is
/// left, so what one does not use goes to those after it, and what one overdraws is taken from them.
class Deadline {
 public:
  /// The clock starts now.
  explicit Deadline(std::optional<double> seconds) : limit_(seconds) {}

  /// Sets time aside for later tasks. A task may be expected several times.
  void expect(Task task) { expected_.push_back(task); }
  void expect(const Questions& questions);
  void expect(const RunPlan& plan);

  /// The seconds of a task that begins now, or none without a limit.
  std::optional<double> begin(Task task);
  /// Frees the time of a task that turned out not to be needed.
  void skip(Task task);
  /// Moves the deadline, as for work that has a limit of its own.
  void postpone(double seconds);

 private:
  std::optional<double> limit_;
  Stopwatch stopwatch_;
  std::vector<Task> expected_;
};

}  // namespace lamina
