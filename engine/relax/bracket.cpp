#include "engine/relax/bracket.h"

#include <algorithm>

#include "engine/relax/closure.h"

namespace lamina {

Bracket::Bracket(const PairTable& table, double p, Control& reports)
    : table_(table), p_(p), reports_(reports), floor_(norm(table.floor(), p)) {
  best_ = {.lower = floor_, .upper = kInfinity, .multipliers = normGradient(table.floor(), p)};
  offerMetric(std::make_shared<const Metric>(std::vector<std::vector<Metric::Neighbour>>(table.nodeCount())));
}

double Bracket::offerMetric(const std::shared_ptr<const Metric>& metric) {
  if (!metric) return kInfinity;
  const double value = norm(table_.disagreements(*metric), p_);
  if (value < best_.upper) {
    best_.upper = value;
    best_.metric = metric;
    reports_.reportRelaxationUpper(value);
  }
  return value;
}

double Bracket::offerBound(double bound, std::span<const double> multipliers) {
  if (bound > best_.lower) {
    best_.lower = bound;
    const double length = norm(multipliers, dualExponent(p_));
    std::transform(multipliers.begin(), multipliers.end(), best_.multipliers.begin(),
                   [&](double multiplier) { return multiplier / length; });
    reports_.reportLowerBound(std::min(best_.lower, best_.upper));
  }
  return bound;
}

Relaxation Bracket::best() const {
  Relaxation capped = best_;
  capped.lower = std::min(best_.lower, best_.upper);
  return capped;
}

double Bracket::gap() const {
  const double difference = best_.upper - best_.lower;
  const bool withinRounding = difference <= 1e-13 * best_.upper;
  return withinRounding ? 0 : difference / avoidable();
}

}  // namespace lamina
