#include "engine/relax/pair_variables.h"

#include <algorithm>
#include <cmath>

#include "engine/model/norm.h"

namespace lamina {

PairVariables::PairVariables(const PairTable& table) : table_(&table), partners_(table.nodeCount()) {}

std::optional<VariableId> PairVariables::find(NodeId u, NodeId v) const {
  const auto found = std::ranges::lower_bound(partners_[u], v, {}, &Partner::node);
  return found != partners_[u].end() && found->node == v ? std::optional(found->variable) : std::nullopt;
}

VariableId PairVariables::variableOf(NodeId u, NodeId v) {
  if (const std::optional<VariableId> known = find(u, v)) return *known;
  const VariableId variable = append(u, v);
  for (const auto& [node, other] : {std::pair(u, v), std::pair(v, u)})
    partners_[node].insert(std::ranges::lower_bound(partners_[node], other, {}, &Partner::node),
                           {other, variable});
  return variable;
}

VariableId PairVariables::append(NodeId u, NodeId v) {
  net_.resize(net_.size() + table_->layerCount());
  if (u != v) table_->netWeights(u, v, table_->find(u, v), std::span(net_).last(table_->layerCount()));
  ends_.emplace_back(u, v);
  return count_++;
}

PairVariables::EndCosts PairVariables::endCosts(VariableId variable,
                                                std::span<const double> multipliers) const {
  const std::span<const double> weights = net(variable);
  double together = 0;
  double apart = 0;
#pragma omp simd reduction(+ : together, apart)
  for (std::size_t layer = 0; layer < weights.size(); ++layer) {
    const double cost = multipliers[layer] * weights[layer];
    together += std::abs(cost) - cost;
    apart += std::abs(cost) + cost;
  }
  return {together / 2, apart / 2};
}

BoundSum::BoundSum(const PairTable& table, std::span<const double> multipliers, double p)
    : length_(norm(multipliers, dualExponent(p))) {
  for (int layer = 0; layer < table.layerCount(); ++layer) add(multipliers[layer] * table.floor()[layer]);
}

void BoundSum::add(double term) {
  sum_ += term;
  magnitude_ += std::abs(term);
}

double BoundSum::value() const {
  const double bound = scaled(static_cast<double>(sum_) - 1e-14 * magnitude_);
  return std::isfinite(bound) ? bound : 0;
}

}  // namespace lamina
