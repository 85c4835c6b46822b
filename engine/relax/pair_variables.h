#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/model/pair_table.h"

namespace lamina {

using VariableId = std::int32_t;

/// The pairs whose distance is a variable. All others stay at distance 1, which is best for them as long
/// as no row names them, provided that every edge is a variable.
class PairVariables {
 public:
  struct Partner {
    NodeId node;
    VariableId variable;
  };

  explicit PairVariables(const PairTable& table);

  const PairTable& table() const { return *table_; }
  VariableId count() const { return count_; }

  /// The variable of a pair, which is added if need be.
  VariableId variableOf(NodeId u, NodeId v);
  std::optional<VariableId> find(NodeId u, NodeId v) const;
  /// Adds a variable that variableOf and partners do not know, for pairs that no path row will name.
  /// With u = v it is a filler that costs nothing.
  VariableId append(NodeId u, NodeId v);

  std::pair<NodeId, NodeId> ends(VariableId variable) const { return ends_[variable]; }
  std::span<const Partner> partners(NodeId node) const { return partners_[node]; }
  /// The net weight a on each layer.
  std::span<const double> net(VariableId variable) const {
    return {net_.data() + static_cast<std::size_t>(variable) * table_->layerCount(),
            static_cast<std::size_t>(table_->layerCount())};
  }

  /// λ·disagreement of one variable at distance 0 and at distance 1.
  struct EndCosts {
    double together;
    double apart;
  };
  EndCosts endCosts(VariableId variable, std::span<const double> multipliers) const;

 private:
  const PairTable* table_;
  VariableId count_ = 0;
  std::vector<std::pair<NodeId, NodeId>> ends_;
  std::vector<double> net_;
  std::vector<std::vector<Partner>> partners_;  // Each sorted by node.
};

/// Sums a lower bound from any multipliers λ ≥ 0 of the layers and y ≥ 0 of valid rows. Each term is the
/// least that one variable, or the rows' right-hand sides, add to the Lagrangian.
class BoundSum {
 public:
  BoundSum(const PairTable& table, std::span<const double> multipliers, double p);

  void add(double term);
  /// The bound, less an allowance for rounding.
  double value() const;
  /// Divides a term by ‖λ‖_q, which turns it into units of the objective.
  double scaled(double term) const { return length_ > 0 ? term / length_ : 0; }

 private:
  double length_;
  long double sum_ = 0;
  double magnitude_ = 0;
};

}  // namespace lamina
