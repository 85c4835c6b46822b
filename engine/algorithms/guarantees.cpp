#include "engine/algorithms/guarantees.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "engine/rounding/kwik_cluster.h"
#include "engine/rounding/lp_pivot.h"

namespace lamina {
namespace {

constexpr double kToleranceLeftOutOfFigure = 1e-4;

enum class Holds { Always, OnAverage };

std::string roundedUpText(double ratio) {
  std::array<char, 32> text{};
  const double shown = ratio < 10 ? std::ceil(ratio * 100 - 1e-9) / 100 : std::ceil(ratio - 1e-9);
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), shown).ptr};
}

// The proofs bound the answer by the relaxation's value, which is known only to within `tolerance`.
Guarantee withinRatio(double ratio, Holds holds, double tolerance, const std::string& source) {
  const bool onAverage = holds == Holds::OnAverage;
  // A tolerance too small to show in the figure is mentioned in its place.
  const double loosened = ratio / (1 - tolerance);
  const bool shows = tolerance > kToleranceLeftOutOfFigure;
  return {loosened, onAverage,
          (onAverage ? "On average over seeds, at most " : "At most ") +
              roundedUpText(shows ? loosened : ratio) + " times the best possible (" + source +
              (shows           ? ", loosened by the relaxation's tolerance)."
               : tolerance > 0 ? ", up to the relaxation's tolerance)."
                               : ").")};
}

Guarantee noneBecause(const std::string& reason) {
  return {.text = "No guarantee here: " + reason + "."};
}

Guarantee needsProbabilityConstraint() {
  return noneBecause(
      "it needs each pair's weights for and against to add up to 1, as similarity evidence gives");
}

Guarantee needsSumToBeObjective() {
  return noneBecause("summing the layers has one only at p = 1");
}

bool sumIsObjective(const Instance& instance, const Options& options) {
  return options.p == 1 || instance.layerCount() == 1;
}

Guarantee regionGrowingOver(int layerCount, const Instance& instance, const Options& options) {
  const double c = options.c;
  const double ratio = std::max(2 * c * layerCount * std::log(instance.nodeCount() + 1.0), c / (c - 2));
  return withinRatio(ratio, Holds::Always, options.tolerance, "Theorem 1");
}

// The mean of unweighted layers is weighted, but the mean of metrics is a metric.
bool meanIsUnweighted(const Instance& instance) {
  return instance.isUnweighted() && instance.layerCount() == 1;
}

Guarantee theoremTwo(double alpha, Holds holds, double tolerance) {
  return withinRatio(alpha + 2, holds, tolerance, "Theorem 2 with α = " + roundedUpText(alpha));
}

}  // namespace

Guarantee regionGrowingGuarantee(const Instance& instance, const Options& options) {
  return regionGrowingOver(instance.layerCount(), instance, options);
}

Guarantee thresholdGuarantee(const Instance& instance, const Options& options) {
  if (!instance.meetsProbabilityConstraint()) return needsProbabilityConstraint();
  return withinRatio(4, Holds::Always, options.tolerance, "Theorem 3");
}

Guarantee representativeLpGuarantee(const Instance& instance, const Options& options) {
  if (!instance.meetsProbabilityConstraint()) return needsProbabilityConstraint();
  const PivotRule rule = strongestPivotRule(instance.isUnweighted(), instance.meetsTriangleInequality());
  return theoremTwo(rule.ratio, Holds::OnAverage, options.tolerance);
}

Guarantee representativePivotGuarantee(const Instance& instance, const Options& /*options*/) {
  if (!instance.meetsProbabilityConstraint()) return needsProbabilityConstraint();
  return theoremTwo(kwikClusterRatio(instance.isUnweighted(), instance.meetsTriangleInequality()),
                    Holds::OnAverage, 0);
}

Guarantee representativeExactGuarantee(const Instance& instance, const Options& /*options*/) {
  return instance.meetsProbabilityConstraint() ? theoremTwo(1, Holds::Always, 0)
                                               : needsProbabilityConstraint();
}

Guarantee pickBestGuarantee(const Instance& instance, const Options& options) {
  if (instance.layerCount() > 1) return noneBecause("none is known for more than one layer");
  return regionGrowingOver(1, instance, options);
}

Guarantee aggregateGuarantee(const Instance& instance, const Options& options) {
  return sumIsObjective(instance, options) ? regionGrowingOver(1, instance, options)
                                           : needsSumToBeObjective();
}

Guarantee aggregatePrLpGuarantee(const Instance& instance, const Options& options) {
  if (!instance.meetsProbabilityConstraint()) return needsProbabilityConstraint();
  if (!sumIsObjective(instance, options)) return needsSumToBeObjective();
  const PivotRule rule = strongestPivotRule(meanIsUnweighted(instance), instance.meetsTriangleInequality());
  return withinRatio(rule.ratio, Holds::OnAverage, options.tolerance, "LP rounding of the mean layer");
}

Guarantee aggregatePrPivotGuarantee(const Instance& instance, const Options& options) {
  if (!instance.meetsProbabilityConstraint()) return needsProbabilityConstraint();
  if (!sumIsObjective(instance, options)) return needsSumToBeObjective();
  const double ratio = kwikClusterRatio(meanIsUnweighted(instance), instance.meetsTriangleInequality());
  return withinRatio(ratio, Holds::OnAverage, 0, "KwikCluster on the mean layer");
}

Guarantee autoGuarantee(const Instance& /*instance*/, const Options& /*options*/) {
  return {
      .text =
          "Each answer says how near it is to the best possible, though nothing is promised before the run."};
}

Guarantee localSearchGuarantee(const Instance& /*instance*/, const Options& /*options*/) {
  return {.text = "No guarantee, and no bound on how much better the best possible is."};
}

Guarantee exactGuarantee(const Instance& /*instance*/, const Options& /*options*/) {
  return {1, false, "The best possible, if it runs to its end."};
}

}  // namespace lamina
