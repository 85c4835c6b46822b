#include "engine/model/norm.h"

#include <algorithm>
#include <cmath>

namespace lamina {

double norm(std::span<const double> values, double p) {
  double largest = 0;
  double sum = 0;
  for (const double value : values) {
    largest = std::max(largest, value);
    sum += std::max(value, 0.0);
  }
  if (p == 1) return sum;
  if (std::isinf(p) || largest == 0) return largest;
  double powers = 0;
  for (const double value : values) {
    const double share = std::max(value, 0.0) / largest;
    powers += p == 2 ? share * share : std::pow(share, p);
  }
  return largest * (p == 2 ? std::sqrt(powers) : std::pow(powers, 1 / p));
}

double dualExponent(double p) {
  if (p == 1) return kInfinity;
  return std::isinf(p) ? 1 : p / (p - 1);
}

std::vector<double> normGradient(std::span<const double> values, double p) {
  std::vector<double> gradient(values.size(), 1);
  const double largest = norm(values, kInfinity);
  if (p != 1 && largest > 0) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      gradient[i] = std::pow(std::max(values[i], 0.0) / largest, p - 1);
    }
  }
  const double length = norm(gradient, dualExponent(p));
  for (double& entry : gradient) entry /= length;
  return gradient;
}

}  // namespace lamina
