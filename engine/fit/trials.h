#pragma once

#include <mutex>

#include "engine/fit/description.h"
#include "engine/model/job.h"

namespace lamina {

/// Settings, the groups that a quick search finds under them, and how well those describe the network.
struct Trial {
  Evidence evidence;
  Clustering groups;
  double saving = 0;
};

/// Tries settings on one network, from any thread, and shows the best groups so far.
class Trials {
 public:
  /// `described` says which layers count towards Trial::saving.
  Trials(const Network& network, const Evidence& described, std::uint64_t seed, const Job& job);

  const Network& network() const { return network_; }
  const Job& job() const { return job_; }
  /// How many trials a fit of this network can afford. It follows from the size, not from a clock.
  int affordable() const { return affordable_; }

  /// `near` is a clustering under like settings, or empty. Only a large network starts from it.
  Trial run(Evidence evidence, const Clustering& near);

 private:
  const Network& network_;
  Description description_;
  std::uint64_t seed_;
  const Job& job_;
  int affordable_;
  std::mutex mutex_;
  int done_ = 0;
  std::optional<double> shownSaving_;
};

/// Three significant digits: a fitted setting is tried exactly as it is shown.
double asSetting(double value);

}  // namespace lamina
