#pragma once

#include <functional>

#include "engine/model/workers.h"
#include "engine/relax/dual_solution.h"
#include "engine/relax/kernels.h"
#include "engine/relax/pair_variables.h"

namespace lamina {

/// The triangle inequalities of the dense components and their multipliers. No matrix is stored, and only
/// *live* blocks have multipliers: those found violated, until they have rested at zero for a while.
class TriangleRows {
 public:
  /// Appends a variable for every pair of `nodes`, as a triangular matrix whose rows start on tiles.
  /// Few blocks come alive if nodes that belong together are adjacent.
  void addComponent(const std::vector<NodeId>& nodes, PairVariables& variables,
                    const std::function<void(NodeId, NodeId, VariableId)>& added);

  /// Sets a step for each variable of the components, at which the rows' operator has norm at most 1.
  void setStepScales(std::span<float> scales) const;
  /// Returns how many blocks came alive.
  std::size_t activateViolated(const float* x, Workers& workers);
  void dropIdle();

  void step(int shard, int shardCount, const float* x, float step, kernels::Mix mix, float* gradient);
  /// The squared distance from the anchor, in the norm of the steps.
  double distanceFromAnchor() const;
  void moveAnchor() { anchor_ = y_; }
  /// Adds the rows' transpose times y.
  void addRowCosts(std::span<double> rowCosts) const;
  /// Appends the rows whose multiplier is above `least`.
  void listActive(float least, std::vector<DualSolution::Row>& rows) const;

  std::size_t liveBlocks() const { return blocks_.size(); }
  /// For a component of this many nodes with every block alive.
  static double mostBytes(std::size_t nodeCount);

 private:
  // The pairs of one node i with those before it.
  struct MatrixRow {
    std::uint32_t firstVariable;
    int i;
    int componentSize;
    std::size_t firstFlag;
  };

  std::vector<MatrixRow> rows_;
  std::vector<std::uint8_t> liveSides_;  // For each i, j and tile of k, a bit for each live long side.
  std::vector<kernels::TriangleBlock> blocks_;
  std::vector<std::size_t> flags_;  // By block, its place in liveSides_.
  kernels::Floats y_;
  kernels::Floats anchor_;
};

}  // namespace lamina
