#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/clustering.h"

namespace lamina {

struct Evidence;

/// What a job is doing now.
struct Progress {
  std::string phase;
  std::optional<double> fraction;         ///< Of this phase, from 0 to 1, where it is known.
  std::optional<double> lowerBound;       ///< Valid for the multilayer objective.
  std::optional<double> relaxationUpper;  ///< With lowerBound, it brackets the relaxation's value.
  std::optional<double> objective;        ///< Of `clustering`.
  /// The best answer so far, canonical, or null. The pointer changes whenever the answer does.
  std::shared_ptr<const Clustering> clustering;
  /// What the figures are measured under, once a run has settled that. Null until then.
  std::shared_ptr<const Evidence> evidence;
};

/// A phase that has ended, and where the job stood then.
struct Stage {
  std::string phase;
  double seconds = 0;
  std::optional<double> objective;
  std::optional<double> lowerBound;
};

/// The link between one job and whoever waits for it: a stop flag one way, progress the other.
/// Every member may be called from any thread.
class Control {
 public:
  Control() = default;
  /// For a part of a job that keeps its progress to itself, but stops when `whole` does.
  explicit Control(const Control* whole) : whole_(whole) {}

  /// Also safe in a signal handler.
  void requestStop() noexcept { stop_.store(true, std::memory_order_relaxed); }
  bool stopRequested() const noexcept {
    return stop_.load(std::memory_order_relaxed) || (whole_ != nullptr && whole_->stopRequested());
  }
  /// Throws Cancelled after requestStop().
  void throwIfStopped() const;

  Progress progress() const;

  /// In order. A phase ends when the next is set, and an empty one stands for none.
  std::vector<Stage> stages() const;

  void setPhase(std::string phase);
  void setFraction(double fraction);
  /// These three ignore a value that is no better than the one they hold.
  void reportLowerBound(double bound);
  void reportRelaxationUpper(double value);
  void reportClustering(const Clustering& clustering, double objective);
  /// Shows a clustering that has no objective yet, in place of any other.
  void showClustering(const Clustering& clustering);
  /// The job turns to other evidence, so the objective and the bounds so far no longer apply.
  void showEvidence(std::shared_ptr<const Evidence> evidence);

 private:
  const Control* whole_ = nullptr;
  std::atomic<bool> stop_ = false;
  mutable std::mutex mutex_;
  Progress progress_;
  std::vector<Stage> stages_;
  std::chrono::steady_clock::time_point phaseStart_;
};

}  // namespace lamina
