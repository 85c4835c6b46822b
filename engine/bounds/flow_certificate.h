#pragma once

#include <span>
#include <vector>

#include "engine/model/pair_table.h"

// The arithmetic behind packingBound and boundByFlows. They decide where flow goes, which makes the bound
// good; only this file makes it valid.
//
// Fix multipliers λ ≥ 0. By Hölder's inequality the objective is at least λ·D / ‖λ‖_q. Under λ each pair has
// a weight for and a weight against. It pays the smaller wherever it is, and what is left is its *capacity* c
// if it attracts and its *demand* d if it repels. Let each pair send some f ≤ d between its nodes along
// edges, and call what crosses an edge its *load*. For distances x, a path is at least as long as its pair is
// apart, so
//
//     Σ d (1 − x) + Σ c x  ≥  Σ f − Σ f x + Σ c x  ≥  Σ f − Σ (load − c) x  ≥  Σ f − Σ max(load − c, 0).
//
// All of this is linear in λ and f but for the last maximum, so means over several rounds may stand for them.
namespace lamina {

/// The listed pairs under one λ.
struct WeighedPairs {
  double certain = 0;              ///< λ·floor, and what the pairs pay wherever they are.
  std::vector<double> capacities;  ///< By edge.
  std::vector<double> demands;     ///< By listed pair.

  WeighedPairs(const PairTable& table, std::span<const double> multipliers);
};

/// `gain` is WeighedPairs::certain plus Σ f, and `overloads` has load − c for each edge.
double certifiedBound(double gain, std::span<const double> overloads, std::span<const double> multipliers,
                      double p);

}  // namespace lamina
