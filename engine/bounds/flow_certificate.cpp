#include "engine/bounds/flow_certificate.h"

#include <algorithm>
#include <cmath>

#include "engine/model/norm.h"

namespace lamina {
namespace {

// A load is a sum of up to millions of doubles, and so is the gain. No load is more than the gain.
constexpr double kRoundingOfSums = 1e-10;

}  // namespace

WeighedPairs::WeighedPairs(const PairTable& table, std::span<const double> multipliers)
    : capacities(table.edges().size()), demands(table.pairCount()) {
  for (int layer = 0; layer < table.layerCount(); ++layer)
    certain += multipliers[layer] * table.floor()[layer];
  std::vector<double> net(table.layerCount());
  PairTable::EdgeId edge = 0;
  for (NodeId u = 0; u < table.nodeCount(); ++u) {
    for (auto pair = table.firstPair(u); pair < table.firstPair(u + 1); ++pair) {
      table.netWeights(u, table.partner(pair), pair, net);
      PairWeights weights;
      for (int layer = 0; layer < net.size(); ++layer)
        (net[layer] > 0 ? weights.positive : weights.negative) += multipliers[layer] * std::abs(net[layer]);
      const double shared = std::min(weights.positive, weights.negative);
      certain += shared;
      demands[pair] = weights.negative - shared;
      if (edge < capacities.size() && table.edges()[edge].pair == pair)
        capacities[edge++] = weights.positive - shared;
    }
  }
}

double certifiedBound(double gain, std::span<const double> overloads, std::span<const double> multipliers,
                      double p) {
  long double overload = 0;
  for (const double amount : overloads) overload += std::max(amount, 0.0);
  const double bound =
      (gain * (1 - kRoundingOfSums) - static_cast<double>(overload) * (1 + kRoundingOfSums)) /
      norm(multipliers, dualExponent(p));
  return std::isfinite(bound) ? bound : 0;
}

}  // namespace lamina
