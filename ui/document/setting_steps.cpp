#include "ui/document/setting_steps.h"

namespace lamina::ui {

Step stepOfNumber(const QString& what) {
  return {.name = "changing " + what, .key = what};
}

Step stepBetween(const Evidence& before, const Evidence& after) {
  if (before.weightScale != after.weightScale) return {"changing the scale of the weights"};
  if (before.layers != after.layers) return {"changing a layer"};
  if (before.resolution != after.resolution) return stepOfNumber("the resolution");
  if (before.neutralWeight != after.neutralWeight) return stepOfNumber("the neutral weight");
  if (before.seed != after.seed) return stepOfNumber("the random draw");
  return {"changing the evidence"};
}

Step stepBetween(const Options& before, const Options& after) {
  if (before.algorithm != after.algorithm) return {"changing the algorithm"};
  if (before.p != after.p) return stepOfNumber("p");
  if (before.c != after.c) return stepOfNumber("c");
  if (before.seed != after.seed) return stepOfNumber("the seed");
  if (before.timeLimit != after.timeLimit) return stepOfNumber("the time limit");
  return {"changing the solver"};
}

}  // namespace lamina::ui
