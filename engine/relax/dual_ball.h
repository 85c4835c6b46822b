#pragma once

#include <span>
#include <vector>

namespace lamina {

/// The layer multipliers that make λ·D at most ‖D‖_p: λ ≥ 0 with ‖λ‖_q ≤ 1. For p = ∞ only the face
/// Σλ = 1 is kept. Not for p = 1, where λ is all ones.
class DualBall {
 public:
  explicit DualBall(double p);

  /// Moves the point to the nearest one of the ball.
  void project(std::span<double> point);

 private:
  void projectOnSimplex(std::span<double> point);
  void projectOnSphere(std::span<double> point);

  double q_;
  double logPenalty_ = 0;  // The last projection's Lagrange multiplier, from which the next one starts.
  std::vector<double> scratch_;
};

}  // namespace lamina
