#pragma once

#include <optional>

#include "engine/model/budget.h"
#include "engine/model/job.h"
#include "engine/model/pair_table.h"

// A lower bound in time that follows the edges, for networks whose missing pairs are too many to visit.
//
// Fix multipliers λ ≥ 0, so that the objective is at least λ·D / ‖λ‖_q. Let W be λ·D with all nodes apart,
// and M a symmetric matrix with zeros on its diagonal whose other entries are at least the pairs' net weights
// under λ. For any clustering, with 1_c the indicator of cluster c,
//
//     λ·D  ≥  W − ½ Σ_c 1_cᵀ M 1_c  ≥  W − ½ Σ_u (y_u + θ g_u)
//
// whenever M − diag(y) ≼ θ diag(g). So any y and any g > 0 give a bound, with θ the largest eigenvalue of
// diag(g)^−½ (M − diag(y)) diag(g)^−½. It is a solution of the dual of the semidefinite relaxation.
namespace lamina {

/// The chance, over the seed, that the bound is not one.
inline constexpr double kChanceOfWrongBound = 5e-13;

/// `clustering` is a good one, with labels below the node count, and `multipliers` a guess at λ. Empty if the
/// job stopped, or the bound would not be above `toBeat`. Tuning y and
/// Lanczos's method may each take the budget, whose fewest rounds are the latter's. The thread count changes
/// nothing.
std::optional<double> spectralBound(const PairTable& table, double p, const Clustering& clustering,
                                    std::vector<double> multipliers, double toBeat, std::uint64_t seed,
                                    const Budget& budget, const Job& job);

}  // namespace lamina
