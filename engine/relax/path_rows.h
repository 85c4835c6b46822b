#pragma once

#include <unordered_set>

#include "engine/relax/dual_solution.h"
#include "engine/relax/kernels.h"
#include "engine/relax/pair_variables.h"

namespace lamina {

/// The path inequalities in use and their multipliers. A row is a list of variables, of which the first
/// is at most the sum of the others.
class PathRows {
 public:
  /// Passes over a row that is there already.
  void add(std::span<const VariableId> row);
  /// Drops the rows that have stayed slack, and orders the others for speed.
  void tidy(std::span<const float> x);

  /// Counts, for each variable, the rows that name it.
  void addUses(std::span<float> uses) const;
  void step(int shard, int shardCount, const float* x, float step, kernels::Mix mix, float* gradient);
  /// The squared distance from the anchor, in the norm of the steps.
  double distanceFromAnchor() const;
  void moveAnchor() { anchor_ = y_; }
  /// Adds the rows' transpose times y.
  void addRowCosts(std::span<double> rowCosts) const;
  /// Appends the rows whose multiplier is above `least`.
  void listActive(float least, std::vector<DualSolution::Row>& rows) const;

  std::size_t count() const { return y_.size(); }
  std::size_t termCount() const { return terms_.size(); }

 private:
  std::span<const VariableId> row(std::size_t index) const {
    return {terms_.data() + starts_[index], terms_.data() + starts_[index + 1]};
  }

  std::vector<std::uint32_t> starts_{0};
  std::vector<VariableId> terms_;
  std::vector<float> y_;
  std::vector<float> anchor_;
  std::vector<std::uint8_t> idle_;
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace lamina
