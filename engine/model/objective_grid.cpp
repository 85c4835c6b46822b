#include "engine/model/objective_grid.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lamina {
namespace {

constexpr double kProofTolerance = 1e-9;
// Covers the rounding in a bound's sum, and weights that are multiples of the unit only to 13 digits.
constexpr double kRoundingSlack = 1e-10;

// The unit is sought among the multiples of 1 / kTicksInOne: six decimals, and small fractions.
constexpr double kTicksInOne = 63e6;

double commonUnit(const Instance& instance) {
  std::int64_t unit = 0;
  double last = 0;
  const auto fits = [&](double weight) {
    if (weight == 0 || weight == last) return true;
    last = weight;
    const double ticks = weight * kTicksInOne;
    if (ticks > 1e18 || std::abs(ticks - std::round(ticks)) > 1e-13 * ticks) return false;
    unit = std::gcd(unit, std::llround(ticks));
    return true;
  };
  const auto isWhole = [](const NodeMass& entry) { return entry.mass == std::floor(entry.mass); };
  for (const InstanceLayer& layer : instance.layers()) {
    if (!std::ranges::all_of(layer.masses, isWhole) || !fits(layer.missing.positive) ||
        !fits(layer.missing.negative))
      return 0;
    for (const Edge& pair : layer.pairs) {
      if (!fits(pair.positive) || !fits(pair.negative)) return 0;
    }
  }
  return static_cast<double>(unit) / kTicksInOne;
}

}  // namespace

ObjectiveGrid::ObjectiveGrid(const Instance& instance, double p) {
  if (p == 1 || std::isinf(p) || instance.layerCount() == 1) unit_ = commonUnit(instance);
}

double ObjectiveGrid::roundUp(double bound) const {
  if (unit_ == 0) return bound;
  return std::max(bound, std::ceil(bound * (1 - kRoundingSlack) / unit_) * unit_);
}

double ObjectiveGrid::boundThatProves(double objective) const {
  return std::min(objective * (1 - kProofTolerance), objective * (1 + 3 * kRoundingSlack) - unit_);
}

}  // namespace lamina
