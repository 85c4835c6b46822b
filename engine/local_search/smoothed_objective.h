#pragma once

#include <span>
#include <vector>

#include "engine/model/norm.h"

namespace lamina {

/// How good a clustering is: by its objective, and among equal objectives by its total.
struct Score {
  double objective;
  double total;

  Score(std::span<const double> disagreements, double p);
  /// Differences within rounding do not count, so ties cannot go round in circles.
  bool beats(const Score& other) const;
};

/// The smooth, convex function of the layers' disagreements that a search descends. For finite p it is
/// the norm. The maximum is flat almost everywhere, so for p = ∞ it is softness × log Σ λ × exp(D /
/// softness).
class SmoothedObjective {
 public:
  /// `multipliers` is a guess at the layers' λ, or empty.
  SmoothedObjective(double p, std::vector<double> disagreements, double softness,
                    std::span<const double> multipliers);

  const std::vector<double>& disagreements() const { return disagreements_; }
  /// By convexity, no change of the disagreements does better than this predicts.
  const std::vector<double>& gradient() const { return gradient_; }
  const std::vector<double>& multipliers() const { return multipliers_; }

  /// Makes the change if it raises the function by less than `allowance`, which may be negative.
  bool tryChange(std::span<const double> change, double allowance);
  void soften(double softness);
  /// Shifts the multipliers towards the layers that are worst now. Repeated, this evens out the worst layers
  /// however soft the maximum is, as in the exponential method of multipliers.
  void adaptMultipliers(double rate);

 private:
  double term(int layer, double disagreement) const;
  double valueOf(double sumOfTerms) const;
  void refresh();
  void setGradient();

  double p_;
  double softness_;
  std::vector<double> disagreements_;
  std::vector<double> multipliers_;
  double reference_ = 0;  // The largest disagreement at the last refresh, against which terms are taken.
  std::vector<double> terms_;
  std::vector<double> trialTerms_;
  double sumOfTerms_ = 0;
  double value_ = 0;
  std::vector<double> gradient_;
};

}  // namespace lamina
