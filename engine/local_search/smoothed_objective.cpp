#include "engine/local_search/smoothed_objective.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lamina {
namespace {

// No layer's multiplier falls below this share of the mean, so a slack layer can come back.
constexpr double kLeastMultiplier = 0.01;

}  // namespace

Score::Score(std::span<const double> disagreements, double p)
    : objective(norm(disagreements, p)), total(norm(disagreements, 1)) {}

bool Score::beats(const Score& other) const {
  constexpr double kRounding = 1e-12;
  if (objective < other.objective * (1 - kRounding)) return true;
  // The objective may creep up by rounding, but only while the total falls a hundred times as fast.
  return objective <= other.objective * (1 + kRounding / 100) && total < other.total * (1 - kRounding);
}

SmoothedObjective::SmoothedObjective(double p, std::vector<double> disagreements, double softness,
                                     std::span<const double> multipliers)
    : p_(disagreements.size() == 1 ? 1 : p),
      softness_(softness),
      disagreements_(std::move(disagreements)),
      multipliers_(multipliers.begin(), multipliers.end()),
      terms_(disagreements_.size()),
      trialTerms_(disagreements_.size()),
      gradient_(disagreements_.size(), 1) {
  multipliers_.resize(disagreements_.size(), 1);
  adaptMultipliers(0);
}

double SmoothedObjective::term(int layer, double disagreement) const {
  if (std::isinf(p_)) return multipliers_[layer] * std::exp((disagreement - reference_) / softness_);
  const double share = std::max(disagreement, 0.0) / reference_;
  if (p_ == 1) return share;
  return p_ == 2 ? share * share : std::pow(share, p_);
}

double SmoothedObjective::valueOf(double sumOfTerms) const {
  if (std::isinf(p_)) return softness_ * std::log(sumOfTerms);
  if (p_ == 1) return reference_ * sumOfTerms;
  return reference_ * (p_ == 2 ? std::sqrt(sumOfTerms) : std::pow(sumOfTerms, 1 / p_));
}

void SmoothedObjective::refresh() {
  reference_ = norm(disagreements_, kInfinity);
  if (reference_ == 0) reference_ = 1;
  if (std::isinf(p_)) reference_ = *std::max_element(disagreements_.begin(), disagreements_.end());
  for (int layer = 0; layer < terms_.size(); ++layer) terms_[layer] = term(layer, disagreements_[layer]);
  sumOfTerms_ = std::accumulate(terms_.begin(), terms_.end(), 0.0);
  value_ = valueOf(sumOfTerms_);
  setGradient();
}

void SmoothedObjective::setGradient() {
  if (p_ == 1 || sumOfTerms_ == 0) return;
  const double scale = (std::isinf(p_) ? 1 : value_) / sumOfTerms_;
  for (int layer = 0; layer < terms_.size(); ++layer) {
    gradient_[layer] = terms_[layer] * scale;
    if (!std::isinf(p_) && terms_[layer] > 0) gradient_[layer] /= disagreements_[layer];
  }
}

bool SmoothedObjective::tryChange(std::span<const double> change, double allowance) {
  double sum = 0;
  for (int layer = 0; layer < terms_.size(); ++layer) {
    trialTerms_[layer] =
        change[layer] == 0 ? terms_[layer] : term(layer, disagreements_[layer] + change[layer]);
    sum += trialTerms_[layer];
  }
  const double value = valueOf(sum);
  if (!(value - value_ < allowance)) return false;
  for (int layer = 0; layer < terms_.size(); ++layer) disagreements_[layer] += change[layer];
  terms_.swap(trialTerms_);
  sumOfTerms_ = sum;
  value_ = value;
  if (sum < 1e-30 || sum > 1e30) {
    refresh();
  } else {
    setGradient();
  }
  return true;
}

void SmoothedObjective::soften(double softness) {
  softness_ = softness;
  refresh();
}

void SmoothedObjective::adaptMultipliers(double rate) {
  if (std::isinf(p_)) {
    const double sum = std::accumulate(multipliers_.begin(), multipliers_.end(), 0.0);
    const double least = kLeastMultiplier / static_cast<double>(multipliers_.size());
    for (int layer = 0; layer < multipliers_.size(); ++layer) {
      multipliers_[layer] = std::max((1 - rate) * multipliers_[layer] / sum + rate * gradient_[layer], least);
    }
  }
  refresh();
}

}  // namespace lamina
