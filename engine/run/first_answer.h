#pragma once

#include "engine/run/workshop.h"

namespace lamina {

/// The evidence that a plan's search is made under.
struct SettledEvidence {
  Evidence evidence;
  std::optional<Fit> fit;
  /// Quick groups that were found on the way and are worth starting from, or none.
  Clustering groups;
  bool groupsSuitCount = false;
  /// The time limit or a stop request ended the fit, or the search for a resolution.
  bool wasCutShort = false;
  double secondsOfResolution = 0;
};

/// Fits the evidence and seeks the resolution of the number of groups, as far as the plan asks for those.
SettledEvidence settleEvidence(const RunPlan& plan, Workshop& shop);

/// The finished run of the plan's algorithm or given clustering, without any question.
Run firstAnswer(const RunPlan& plan, Workshop& shop);

}  // namespace lamina
