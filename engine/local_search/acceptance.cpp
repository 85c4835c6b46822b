#include "engine/local_search/acceptance.h"

#include <cmath>
#include <numeric>

#include "engine/model/norm.h"

namespace lamina {
namespace {

constexpr double kWeightOfTotal = 1e-3;

}  // namespace

SmoothAcceptance::SmoothAcceptance(SmoothedObjective& smoothed, double p)
    : smoothed_(smoothed),
      totalShare_(std::isinf(p) ? kWeightOfTotal / static_cast<double>(smoothed.gradient().size()) : 0) {
  setWeights();
}

void SmoothAcceptance::setWeights() {
  weights_ = smoothed_.gradient();
  for (double& weight : weights_) weight += totalShare_;
}

bool SmoothAcceptance::tryChange(std::span<const double> change, double allowance) {
  const double changeOfTotal = std::accumulate(change.begin(), change.end(), 0.0);
  if (!smoothed_.tryChange(change, allowance - totalShare_ * changeOfTotal)) return false;
  setWeights();
  return true;
}

StrictAcceptance::StrictAcceptance(std::vector<double> disagreements, double p, Aim aim)
    : disagreements_(std::move(disagreements)), p_(p), aim_(aim), score_(disagreements_, p) {
  weights_.assign(disagreements_.size(), 1);
  setWeights();
}

void StrictAcceptance::setWeights() {
  if (aim_ == Aim::Total) return;
  weights_ = normGradient(disagreements_, p_);
  for (double& weight : weights_) weight += kWeightOfTotal * kWeightOfTotal;
}

bool StrictAcceptance::tryChange(std::span<const double> change, double /*allowance*/) {
  trial_ = disagreements_;
  for (std::size_t layer = 0; layer < trial_.size(); ++layer) trial_[layer] += change[layer];
  const Score score(trial_, p_);
  if (!score.beats(score_)) return false;
  disagreements_.swap(trial_);
  score_ = score;
  setWeights();
  return true;
}

}  // namespace lamina
