#pragma once

#include "engine/run/workshop.h"

namespace lamina {

struct Performance {
  Run run;
  std::optional<Run> beforePolish;  ///< If the plan has a polish, and it was made.
};

/// As the public perform, for a plan that is valid and that the workshop's deadline expects. Several plans
/// can so share one time limit.
Performance perform(const RunPlan& plan, Workshop& shop, const RunCaches& caches);

}  // namespace lamina
