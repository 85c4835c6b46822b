#pragma once

#include <functional>

#include "engine/model/job.h"
#include "engine/model/pair_table.h"

namespace lamina {

struct FlowRound {
  int number = 0;                   ///< From 1.
  double bound = 0;                 ///< Valid for the objective.
  std::vector<double> multipliers;  ///< The λ that give it.
  std::vector<double> lengths;      ///< By edge, from 0 to 1: nearly the relaxation's distances.
};

/// The relaxation's dual, for sparse networks whose missing pairs are too many to give each a variable.
/// In each round every node sends its pairs' repulsion along shortest paths shorter than 1, and an edge
/// grows longer while it carries more than its attraction. The mean flow of the rounds gives the bound.
///
/// It starts from `multipliers` and calls `goOn` after each round, until that returns false, the job stops
/// or another round would exceed `budget`, in steps. It does nothing unless that buys two rounds.
/// The thread count changes nothing.
void boundByFlows(const PairTable& table, double p, std::vector<double> multipliers, double budget,
                  const Job& job, const std::function<bool(const FlowRound&)>& goOn);

}  // namespace lamina
