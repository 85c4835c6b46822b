#pragma once

#include "engine/fit/layer_estimates.h"
#include "engine/fit/trials.h"

namespace lamina {

/// The search for settings from one start. It weighs the layers by the groups and finds the groups under
/// those weights in turn, and then moves the resolution to where the groups describe the network best.
class Climb {
 public:
  Climb(Trials& trials, const HeldSettings& held) : trials_(trials), held_(held) {}

  /// Runs from 1 to `budget` trials. `start` has the scales. If `first` is not empty, the layers are first
  /// weighed by those groups, and otherwise alike. If `onlyScale`, no other climb tries the other scales.
  void settle(Evidence start, const Clustering& first, bool onlyScale, int budget);
  /// Runs at most `budget` more.
  void tune(int budget, bool isCareful);

  /// If no groups are worth naming, it is the first trial.
  const Trial& best() const { return best_.saving > 0 ? best_ : first_; }
  int unspent() const { return budget_; }

 private:
  bool canTry() const { return budget_ > 0 && !trials_.job().shouldStop(); }
  Trial tryOut(Evidence evidence, const Clustering& near);
  Evidence reweighed(Evidence evidence, const std::vector<LayerEstimate>& layers) const;
  void settleWeights(bool withScales);
  void jumpToLikeliestResolution();
  void scanResolutions();
  void refine();

  Trials& trials_;
  const HeldSettings& held_;
  int budget_ = 0;
  Trial first_;
  Trial best_;
  ModularityGraph graph_;
  bool isCareful_ = false;
};

}  // namespace lamina
