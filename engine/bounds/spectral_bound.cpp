#include "engine/bounds/spectral_bound.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "engine/bounds/affinity_matrix.h"
#include "engine/bounds/multipliers.h"
#include "engine/model/norm.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

// ---- What makes the bound valid.

// From a start that is uniform on the sphere, k steps of Lanczos's method end further than ε × the spectrum's
// width below the largest eigenvalue with probability at most 1.648 √n exp(−√ε (2k − 1)) (Kuczyński and
// Woźniakowski 1992, Theorem 4.2). The same holds at the lower end, and each end gets half of the chance.
double missedShareOfWidth(int steps, NodeId size) {
  const double root = std::log(2 * 1.648 * std::sqrt(size) / kChanceOfWrongBound) / (2 * steps - 1);
  return root * root;
}

// The margin needs that share to be below ½, which this many steps give for any size.
constexpr int kFewestValidSteps = 40;

// Covers the rounding in the recurrence, whose Ritz values converge in floating point as in exact arithmetic
// up to an error of this kind (Druskin and Knizhnerman 1991), and that in the sums.
constexpr double kRoundingOfSpectrum = 1e-7;

// θ for M − diag(y) and g, or nothing if the job stopped. It keeps three vectors: only the values are wanted,
// and restarts would void the theorem.
std::optional<double> eigenvalueCeiling(const AffinityMatrix& matrix, const Eigen::VectorXd& y,
                                        const Eigen::VectorXd& g, int steps, Random random, const Job& job) {
  const Eigen::VectorXd scale = g.cwiseSqrt().cwiseInverse();
  Eigen::VectorXd current(matrix.size());
  for (double& entry : current) entry = random.normal();
  current.normalize();
  Eigen::VectorXd previous = Eigen::VectorXd::Zero(matrix.size());
  Eigen::VectorXd scaled(matrix.size());
  Eigen::VectorXd product(matrix.size());
  Eigen::VectorXd diagonal(steps);
  Eigen::VectorXd beside = Eigen::VectorXd::Zero(steps + 1);
  int taken = 0;
  // A remainder of exactly 0 means that all eigenvalues that the start can reach have been found.
  while (taken < steps && (taken == 0 || beside[taken] > 0)) {
    if (job.shouldStop()) return std::nullopt;
    job.reports().setFraction(taken / static_cast<double>(steps));
    scaled = current.cwiseProduct(scale);
    matrix.multiply(scaled, product, job.workers());
    previous = (product - y.cwiseProduct(scaled)).cwiseProduct(scale) - beside[taken] * previous;
    diagonal[taken] = previous.dot(current);
    previous -= diagonal[taken] * current;
    beside[++taken] = previous.norm();
    previous *= 1 / beside[taken];
    previous.swap(current);
  }
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> ritz;
  ritz.computeFromTridiagonal(diagonal.head(taken), beside.segment(1, taken - 1), Eigen::EigenvaluesOnly);
  if (ritz.info() != Eigen::Success) return std::nullopt;
  const double lowest = ritz.eigenvalues()[0];
  const double highest = ritz.eigenvalues()[taken - 1];
  const double share = missedShareOfWidth(steps, matrix.size());
  return highest + share * (highest - lowest) / (1 - 2 * share) +
         kRoundingOfSpectrum * (1 + std::abs(lowest) + std::abs(highest));
}

// ---- What makes it good.

// A sweep costs as much as this many products, and a product a step for each link.
constexpr int kProductsOfSweep = 4;
constexpr int kStepsOverFewestSweeps = 16;
constexpr int kMostSweepsOfShifts = 60;
constexpr int kMostSteps = 600;
// λ is changed this many times in the first half of the sweeps.
constexpr int kReweighings = 3;
constexpr double kRateOfReweighing = 1;
// Starting directions differ this much within a cluster, or the sweeps could not leave the clustering.
constexpr float kScatter = 0.2F;
// No g is below this share of the mean.
constexpr double kLeastScale = 1e-3;

std::vector<AffinityMatrix::Direction> directionsOfClusters(const AffinityMatrix& matrix, Random random) {
  const auto draw = [&] {
    AffinityMatrix::Direction direction;
    for (float& entry : direction) entry = static_cast<float>(random.uniform() - 0.5);
    return direction.normalized().eval();
  };
  std::vector<AffinityMatrix::Direction> directions(matrix.size());
  AffinityMatrix::Direction ofCluster;
  for (NodeId node = 0; node < matrix.size(); ++node) {
    if (node == 0 || matrix.clusterOf(node) != matrix.clusterOf(node - 1)) ofCluster = draw();
    directions[node] = (ofCluster + kScatter * draw()).normalized();
  }
  return directions;
}

}  // namespace

// At the semidefinite optimum, y_u is the length of node u's gradient and θ is 0. Near it, θ is small.
std::optional<double> spectralBound(const PairTable& table, double p, const Clustering& clustering,
                                    std::vector<double> multipliers, double toBeat, std::uint64_t seed,
                                    const Budget& budget, const Job& job) {
  if (table.edges().empty() || job.shouldStop()) return std::nullopt;
  AffinityMatrix matrix(table, clustering, multipliers);
  const auto stepsOfProduct = static_cast<double>(matrix.linkCount() + 4 * matrix.size());
  const int steps = Budget{.steps = budget.steps, .mostRounds = kMostSteps}.rounds(stepsOfProduct);
  const int sweeps = std::clamp(steps / kProductsOfSweep,
                                std::max(budget.fewestRounds / kStepsOverFewestSweeps, 2 * kReweighings),
                                kMostSweepsOfShifts);
  const auto boundAt = [&](double trace) {
    return (matrix.allApart() - trace / 2) * matrix.unit() / norm(multipliers, dualExponent(p));
  };

  std::vector<AffinityMatrix::Direction> directions = directionsOfClusters(matrix, Random(seed, 1));
  Eigen::VectorXd y(matrix.size());
  const int sweepsOfMultipliers = sweeps / 2 / kReweighings;
  for (int sweep = 1; sweep <= sweeps; ++sweep) {
    if (job.shouldStop()) return std::nullopt;
    matrix.align(directions, y);
    if (p > 1 && table.layerCount() > 1 && sweep % sweepsOfMultipliers == 0 && 2 * sweep <= sweeps) {
      normaliseMultipliers(multipliers, p);
      shiftMultipliers(multipliers, matrix.layerCosts(directions), p, {kRateOfReweighing, 1 / p});
      matrix.reweigh(multipliers);
    }
    // More sweeps only lower this, and so does θ.
    if (2 * sweep > sweeps && !(boundAt(y.sum()) > toBeat)) return std::nullopt;
  }

  Eigen::VectorXd g(matrix.size());
  for (NodeId node = 0; node < matrix.size(); ++node) g[node] = (matrix.degree(node) + y[node]) / 2;
  g = g.cwiseMax(kLeastScale * g.mean());
  const std::optional<double> theta = eigenvalueCeiling(
      matrix, y, g, std::max({steps, budget.fewestRounds, kFewestValidSteps}), Random(seed, 2), job);
  if (!theta) return std::nullopt;
  const double bound = boundAt(y.sum() + *theta * g.sum());
  return std::isfinite(bound) && bound > toBeat ? std::optional(bound) : std::nullopt;
}

}  // namespace lamina
