#pragma once

#include "engine/fit/layer_estimates.h"
#include "engine/fit/trials.h"

namespace lamina {

/// The search for settings from one starting scale. It weighs the layers by the groups and finds the groups
/// under those weights in turn, and then moves the resolution to where the groups describe the network best.
class Climb {
 public:
  /// It runs at most `budget` trials, and always the first.
  Climb(Trials& trials, const HeldSettings& held, int budget)
      : trials_(trials), held_(held), budget_(budget) {}

  /// `start` has the starting scale and resolution. If `onlyScale`, no other climb tries the other scales.
  Trial from(Evidence start, bool onlyScale);

 private:
  bool canTry() const { return budget_ > 0 && !trials_.job().shouldStop(); }
  Trial tryOut(Evidence evidence);
  Evidence reweighed(Evidence evidence, const std::vector<LayerEstimate>& layers) const;
  void settleWeights(bool withScales);
  void jumpToLikeliestResolution();
  void scanResolutions();
  void refine();

  Trials& trials_;
  const HeldSettings& held_;
  int budget_;
  Trial best_;
};

}  // namespace lamina
