#include "engine/model/control.h"

#include <algorithm>
#include <utility>

#include "engine/model/errors.h"

namespace lamina {

void Control::throwIfStopped() const {
  if (stopRequested()) throw Cancelled();
}

Progress Control::progress() const {
  const std::scoped_lock lock(mutex_);
  return progress_;
}

std::vector<Stage> Control::stages() const {
  const std::scoped_lock lock(mutex_);
  return stages_;
}

void Control::setPhase(std::string phase) {
  const std::scoped_lock lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (phase != progress_.phase) {
    const std::chrono::duration<double> taken = now - std::exchange(phaseStart_, now);
    if (!progress_.phase.empty())
      stages_.push_back({progress_.phase, taken.count(), progress_.objective, progress_.lowerBound});
  }
  progress_.phase = std::move(phase);
  progress_.fraction.reset();
}

void Control::setFraction(double fraction) {
  const std::scoped_lock lock(mutex_);
  progress_.fraction = std::clamp(fraction, 0.0, 1.0);
}

void Control::reportLowerBound(double bound) {
  const std::scoped_lock lock(mutex_);
  progress_.lowerBound = std::max(bound, progress_.lowerBound.value_or(bound));
}

void Control::reportRelaxationUpper(double value) {
  const std::scoped_lock lock(mutex_);
  progress_.relaxationUpper = std::min(value, progress_.relaxationUpper.value_or(value));
}

void Control::reportClustering(const Clustering& clustering, double objective) {
  auto shown = std::make_shared<const Clustering>(canonical(clustering));
  const std::scoped_lock lock(mutex_);
  if (progress_.objective && *progress_.objective <= objective) return;
  progress_.objective = objective;
  progress_.clustering = std::move(shown);
}

void Control::showClustering(const Clustering& clustering) {
  auto shown = std::make_shared<const Clustering>(canonical(clustering));
  const std::scoped_lock lock(mutex_);
  progress_.objective.reset();
  progress_.clustering = std::move(shown);
}

void Control::showEvidence(std::shared_ptr<const Evidence> evidence) {
  const std::scoped_lock lock(mutex_);
  progress_.evidence = std::move(evidence);
  progress_.objective = progress_.lowerBound = progress_.relaxationUpper = std::nullopt;
}

}  // namespace lamina
