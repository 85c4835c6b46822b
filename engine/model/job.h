#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "engine/model/control.h"
#include "engine/model/errors.h"
#include "engine/model/workers.h"

namespace lamina {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// What every part of a run needs: when to stop, where to report, and the threads.
class Job {
 public:
  Job(Control& control, Workers& workers, std::optional<double> timeLimit = std::nullopt)
      : stop_(&control), reports_(&control), workers_(&workers), timeLimit_(timeLimit) {}

  bool shouldStop() const { return stop_->stopRequested() || (timeLimit_ && seconds() >= *timeLimit_); }
  /// For work that has no partial answer. Throws Cancelled.
  void throwIfStopped() const {
    if (shouldStop()) throw Cancelled();
  }
  double seconds() const { return stopwatch_.seconds(); }
  std::optional<double> timeLimit() const { return timeLimit_; }
  Control& reports() const { return *reports_; }
  Workers& workers() const { return *workers_; }

  void reportClustering(const Clustering& clustering, double objective) const {
    reports_->reportClustering(translate_ ? translate_(clustering) : clustering, objective);
  }

  void showClustering(const Clustering& clustering) const {
    reports_->showClustering(translate_ ? translate_(clustering) : clustering);
  }

  /// For work on an instance that stands for the user's, whose clusterings `translate` turns into theirs.
  Job translatedBy(std::function<Clustering(const Clustering&)> translate) const {
    Job part = *this;
    part.translate_ = std::move(translate);
    return part;
  }

  /// For work on another instance, whose bounds and answers the user must not see as the run's.
  Job reportingTo(Control& reports) const {
    Job part = *this;
    part.reports_ = &reports;
    part.translate_ = nullptr;
    return part;
  }

  /// A part of this job that may use `share` of the time left, if there is a limit.
  Job withShareOfTimeLeft(double share) const {
    Job part = *this;
    if (timeLimit_) part.timeLimit_ = *timeLimit_ - (1 - share) * std::max(0.0, *timeLimit_ - seconds());
    return part;
  }

 private:
  const Control* stop_;
  Control* reports_;
  Workers* workers_;
  std::optional<double> timeLimit_;
  Stopwatch stopwatch_;
  std::function<Clustering(const Clustering&)> translate_;
};

}  // namespace lamina
