#pragma once

#include <functional>

#include "engine/relax/bracket.h"
#include "engine/relax/layer_rows.h"
#include "engine/relax/path_rows.h"
#include "engine/relax/triangle_rows.h"

namespace lamina {

/// The primal-dual hybrid gradient method, with reflected Halpern steps and restarts, on
/// min over x, max over λ and y, of λ·D(x) + y·(rows × x). The rows are all triangles in the `dense`
/// components, and paths found along the way in the others.
///
/// Work is cut into shards by the size of the problem alone, so every thread count gives the same result.
class FirstOrderSolver {
 public:
  enum class Ending { Closed, Stopped, Stalled, OutOfWork, OutOfMemory };

  struct Limits {
    double tolerance;
    double bytes;
    std::function<bool(double work)> pays;  ///< Asked before each round, with the work so far.
  };

  /// `hint` is a good clustering to start from.
  FirstOrderSolver(const PairTable& table, std::vector<bool> dense, const Clustering& hint, double p);

  /// Narrows the bracket, which is for the same p.
  Ending solve(const Limits& limits, const Job& job, Bracket& bracket);
  /// Of the last round.
  DualSolution dualSolution() const;

 private:
  std::vector<double> layerMultipliers() const;
  void chooseUnit();
  void restart();
  void iterate(int count, const Job& job);
  void step(kernels::Mix mix, Workers& workers);
  void rebalance();
  void offerBound(Bracket& bracket);
  void separate(const Job& job, Bracket& bracket);
  double workOfStep() const;
  double bytesInUse() const;

  const PairTable& table_;
  std::vector<bool> dense_;
  PairVariables variables_;
  std::vector<VariableId> variableOfEdge_;
  TriangleRows triangles_;
  PathRows paths_;
  std::optional<LayerRows> layers_;
  double p_;
  double unit_ = 1;

  kernels::Floats x_;
  kernels::Floats anchor_;
  kernels::Floats extrapolated_;
  kernels::Floats stepScales_;
  kernels::Floats gradients_;
  kernels::Floats layerChanges_;
  std::vector<double> rowCosts_;  // By variable: the rows' transpose times their multipliers.
  int shardCount_ = 1;
  double primalWeight_ = 0.3;  // Dual steps grow with it, and primal steps shrink.
  int round_ = 0;
  double work_ = 0;
};

}  // namespace lamina
