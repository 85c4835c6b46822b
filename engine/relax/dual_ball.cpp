#include "engine/relax/dual_ball.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "engine/model/norm.h"

namespace lamina {
namespace {

struct Coordinate {
  double log;    // Of the z with z + penalty × z^(q − 1) = target.
  double slope;  // Of that logarithm, against the logarithm of penalty.
};

// The equation is convex in log z, so Newton's method converges from above without safeguards.
Coordinate shrunk(double target, double logPenalty, double q) {
  const double logTarget = std::log(target);
  Coordinate z{std::min(logTarget, (logTarget - logPenalty) / (q - 1)), 0};
  for (int step = 0; step < 60; ++step) {
    const double own = std::exp(z.log);
    const double penalised = std::exp(logPenalty + (q - 1) * z.log);
    const double derivative = own + (q - 1) * penalised;
    const double change = (own + penalised - target) / derivative;
    z = {z.log - change, -penalised / derivative};
    if (change * q < 1e-6) break;
  }
  return z;
}

}  // namespace

DualBall::DualBall(double p) : q_(dualExponent(p)) {}

void DualBall::project(std::span<double> point) {
  // This close to 1, the sphere is the simplex to within rounding.
  if (q_ < 1 + 1e-9) return projectOnSimplex(point);
  for (double& value : point) value = std::max(value, 0.0);
  const double length = norm(point, q_);
  if (length <= 1) return;
  if (q_ != 2) return projectOnSphere(point);
  for (double& value : point) value /= length;
}

void DualBall::projectOnSimplex(std::span<double> point) {
  scratch_.assign(point.begin(), point.end());
  std::sort(scratch_.begin(), scratch_.end(), std::greater<>());
  double sum = 0;
  double shift = scratch_.front() - 1;
  for (int count = 1; count <= scratch_.size(); ++count) {
    sum += scratch_[count - 1];
    if (scratch_[count - 1] <= (sum - 1) / count) break;
    shift = (sum - 1) / count;
  }
  for (double& value : point) value = std::max(value - shift, 0.0);
}

// Finds the penalty at which Σ z^q = 1, by Newton's method kept inside a shrinking interval.
void DualBall::projectOnSphere(std::span<double> point) {
  scratch_.assign(point.begin(), point.end());
  double low = -700;
  double high = std::log(norm(scratch_, 1));
  logPenalty_ = std::clamp(logPenalty_, low, high);
  double powers = 1;
  for (int step = 0; step < 100; ++step) {
    powers = 0;
    double slope = 0;
    for (std::size_t index = 0; index < point.size(); ++index) {
      if (scratch_[index] == 0) continue;
      const Coordinate z = shrunk(scratch_[index], logPenalty_, q_);
      const double power = std::exp(q_ * z.log);
      point[index] = std::exp(z.log);
      powers += power;
      slope += q_ * power * z.slope;
    }
    if (std::abs(powers - 1) < 1e-9 || high - low < 1e-12) break;
    (powers > 1 ? low : high) = logPenalty_;
    const double newton = logPenalty_ - std::log(powers) * powers / slope;
    logPenalty_ = newton > low && newton < high ? newton : (low + high) / 2;
  }
}

}  // namespace lamina
