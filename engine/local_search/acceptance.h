#pragma once

#include "engine/local_search/smoothed_objective.h"

namespace lamina {

/// Decides which moves a descent makes, and keeps the layers' disagreements as it goes.
class AcceptanceRule {
 public:
  virtual ~AcceptanceRule() = default;

  /// A weight for each layer, by which moves are ranked before any is tried.
  const std::vector<double>& weights() const { return weights_; }
  /// How many of a node's best-ranked moves are worth trying.
  virtual int tries() const = 0;
  /// Makes the change if it is a gain, where `allowance` is added to what it gains.
  virtual bool tryChange(std::span<const double> change, double allowance) = 0;
  virtual const std::vector<double>& disagreements() const = 0;

 protected:
  std::vector<double> weights_;
};

/// Descends the smoothed objective, plus a little of the total so that slack layers are not left to chance.
class SmoothAcceptance final : public AcceptanceRule {
 public:
  SmoothAcceptance(SmoothedObjective& smoothed, double p);

  int tries() const override { return 1; }
  bool tryChange(std::span<const double> change, double allowance) override;
  const std::vector<double>& disagreements() const override { return smoothed_.disagreements(); }

 private:
  void setWeights();

  SmoothedObjective& smoothed_;
  double totalShare_;
};

/// Accepts only what improves the true score.
class StrictAcceptance final : public AcceptanceRule {
 public:
  enum class Aim { Objective, Total };

  StrictAcceptance(std::vector<double> disagreements, double p, Aim aim);

  int tries() const override { return 4; }
  bool tryChange(std::span<const double> change, double allowance) override;
  const std::vector<double>& disagreements() const override { return disagreements_; }

 private:
  void setWeights();

  std::vector<double> disagreements_;
  std::vector<double> trial_;
  double p_;
  Aim aim_;
  Score score_;
};

}  // namespace lamina
