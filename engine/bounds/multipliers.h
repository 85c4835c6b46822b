#pragma once

#include <span>

// Every bound weighs the layers by multipliers λ ≥ 0. By Hölder's inequality the objective is at least λ·D if
// ‖λ‖_q = 1, where 1 / p + 1 / q = 1.
namespace lamina {

/// Scales them to ‖λ‖_q = 1.
void normaliseMultipliers(std::span<double> multipliers, double p);

struct MultiplierStep {
  double rate;       ///< At p = ∞, of the exponentiated gradient.
  double share;      ///< At finite p, of the way to the norm's gradient.
  double least = 0;  ///< At p = ∞ a multiplier is first raised to this, so that a slack layer can come back.
};

/// One step of ascent, towards the layers whose `costs` are highest.
void shiftMultipliers(std::span<double> multipliers, std::span<const double> costs, double p,
                      const MultiplierStep& step);

}  // namespace lamina
