#pragma once

#include <limits>
#include <span>
#include <vector>

namespace lamina {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The p-norm of non-negative values, for p in [1, ∞]. It does not overflow for large p.
double norm(std::span<const double> values, double p);

/// The q with 1/p + 1/q = 1.
double dualExponent(double p);

/// Multipliers λ ≥ 0 of q-norm 1 with λ·values = norm(values, p).
std::vector<double> normGradient(std::span<const double> values, double p);

}  // namespace lamina
