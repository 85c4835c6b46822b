#pragma once

#include "engine/local_search/cost_matrices.h"
#include "engine/model/job.h"
#include "engine/model/random.h"

namespace lamina {

/// Simulated annealing over single-node moves, on the true objective or, at p = ∞, its soft maximum.
class Annealer {
 public:
  struct Schedule {
    double heat;      ///< The first temperature, against what a node typically loses by its best move.
    double cooling;   ///< The last temperature over the first.
    double softness;  ///< Of the maximum, against what such a move does to a layer.
    int sweeps;
  };

  /// Takes its scales from the moves around `localOptimum`.
  Annealer(const SearchSpace& space, const Solution& localOptimum);

  /// The best clustering met late in the run, which may be worse than the start. Adds its work to `spent`.
  Solution run(const Solution& start, const Schedule& schedule, std::vector<double>& multipliers,
               Random& random, const Job& job, double& spent) const;

 private:
  const SearchSpace& space_;
  CostMatrices costs_;
  double typicalLoss_ = 1;
  double typicalChange_ = 1;
  std::vector<float> exponentialDraws_;
};

}  // namespace lamina
