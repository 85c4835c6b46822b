#pragma once

#include "engine/relax/dual_ball.h"
#include "engine/relax/kernels.h"
#include "engine/relax/pair_variables.h"

namespace lamina {

/// The objective's part in the first-order method: the layers' costs as floats, and their multipliers λ.
/// Costs are divided by `unit`.
class LayerRows {
 public:
  LayerRows(const PairTable& table, double p, double unit, std::vector<double> multipliers);

  /// Takes in the variables added since the last call, fits λ's step to the variables' steps, and makes
  /// the present point the anchor.
  void restart(const PairVariables& variables, std::span<const float> x, std::span<const float> stepScales);
  /// Fills in the costs and multipliers.
  void describe(kernels::PrimalStep& step) const;
  /// `changes` holds the `layerChange` of each shard's primal step.
  void step(std::span<const float> changes, double step, kernels::Mix mix);

  /// The squared distance from the anchor, in the norm of the steps.
  double distanceFromAnchor() const;
  const std::vector<double>& multipliers() const { return multipliers_; }
  /// 0 if the objective is linear.
  int movingLayers() const { return movingLayers_; }
  /// The factor by which the other steps must shrink to leave room for λ's.
  double stepShare() const;

 private:
  void appendCosts(const PairVariables& variables);
  double squaredNorm(std::span<const float> stepScales);

  const PairTable* table_;
  double p_;
  double unit_;
  int movingLayers_;
  DualBall ball_;
  VariableId knownVariables_ = 0;
  kernels::Floats layerCosts_;
  kernels::Floats linearCost_;
  std::vector<double> multipliers_;
  std::vector<float> roundedMultipliers_;
  std::vector<double> anchor_;
  std::vector<double> costsAtAnchor_;
  std::vector<double> stepped_;
  std::vector<float> leadingDirection_;
  double stepScale_ = 1;
};

}  // namespace lamina
