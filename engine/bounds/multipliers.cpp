#include "engine/bounds/multipliers.h"

#include <algorithm>
#include <cmath>

#include "engine/model/norm.h"

namespace lamina {

void normaliseMultipliers(std::span<double> multipliers, double p) {
  const double length = norm(multipliers, dualExponent(p));
  for (double& multiplier : multipliers) multiplier /= length;
}

void shiftMultipliers(std::span<double> multipliers, std::span<const double> costs, double p,
                      const MultiplierStep& step) {
  const double worst = norm(costs, kInfinity);
  if (p == 1 || !(worst > 0)) return;
  const std::vector<double> gradient = normGradient(costs, p);
  for (std::size_t layer = 0; layer < costs.size(); ++layer) {
    double& multiplier = multipliers[layer];
    multiplier = std::isinf(p)
                     ? std::max(multiplier, step.least) * std::exp(step.rate * (costs[layer] / worst - 1))
                     : multiplier + (gradient[layer] - multiplier) * step.share;
  }
}

}  // namespace lamina
