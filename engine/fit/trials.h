#pragma once

#include <atomic>
#include <mutex>

#include "engine/fit/description.h"
#include "engine/local_search/level_graph.h"
#include "engine/model/job.h"
#include "engine/model/schedule.h"

namespace lamina {

/// Settings, the groups that a quick search finds under them, and how well those describe the network.
struct Trial {
  Evidence evidence;
  Clustering groups;
  double saving = 0;
  bool isFormed = true;  ///< False if the search began from lone nodes and was cut short.
};

/// The summed graph of modularity evidence. Another resolution costs nothing, so it is kept between trials.
class ModularityGraph {
 public:
  const LevelGraph& under(const ScaledLayers& scaled, const Evidence& evidence);

 private:
  std::optional<Evidence> evidence_;
  LevelGraph graph_;
  std::vector<MissingPairs::Charge> charges_;  // At evidence_'s resolution.
};

/// Tries settings on one network, from any thread, and shows the best groups so far.
class Trials {
 public:
  /// `described` says which layers count towards Trial::saving.
  Trials(const Network& network, const Evidence& described, std::uint64_t seed, const Job& job);

  const ScaledLayers& layers() const { return layers_; }
  const Job& job() const { return job_; }
  /// How many trials a fit of this network can afford. It follows from the size, not from a clock.
  int affordable() const { return affordable_; }
  /// Whether every trial can afford to be careful.
  bool isCheap() const { return restarts_ == schedule::kRestarts.mostRounds; }

  /// The search starts from `near`, or from all apart if that is empty. A careful one also makes the restarts
  /// that the network affords. Throws Cancelled if the job stops before any trial has formed groups.
  Trial run(Evidence evidence, const Clustering& near, ModularityGraph& graph, bool isCareful = false);

 private:
  void giveUpIfNothingCanForm() const;

  ScaledLayers layers_;
  std::uint64_t seed_;
  const Job& job_;
  int affordable_;
  int restarts_;
  Description description_;
  std::mutex mutex_;
  int done_ = 0;
  std::atomic<bool> anyWasFormed_ = false;
  std::optional<double> shownSaving_;
};

/// What one trial costs, for budgets.
double stepsOfTrialOn(const Network& network, const Evidence& evidence);

/// Three significant digits: a fitted setting is tried exactly as it is shown.
double asSetting(double value);

}  // namespace lamina
