#include "engine/relax/simplex_solver.h"

#include <cmath>

#include "engine/relax/glpk_program.h"
#include "engine/relax/metric_program.h"

namespace lamina {
namespace {

constexpr int kMostCutsSolvedExactly = 400;
// Rounds in a row that move neither end of the bracket, after which the cuts are taken to go in circles.
constexpr int kMostIdleRounds = 200;

// Returns whether anything was added to the program.
bool certifyAndCut(MetricProgram& program, int round, double tolerance, Bracket& bracket) {
  const double boundBefore = bracket.lower();
  const MetricProgram::Certificate certificate = program.certify();
  bracket.offerBound(certificate.bound, certificate.multipliers);
  const Separation separation = program.separate({.pairsPerNode = 20, .round = round});
  bracket.offerMetric(separation.metric);
  // Only while the bound rises, or the same cuts could come and go for ever.
  if (bracket.lower() > boundBefore + 1e-9 * bracket.avoidable()) program.dropIdleCuts(3);
  const bool addedTangent = program.addTangent(tolerance * bracket.avoidable() / 4);
  for (const PathInequality& inequality : separation.violated) program.addPath(inequality);
  return addedTangent || !separation.violated.empty();
}

void solveAtPresentScale(const PairTable& table, double tolerance, double& budget, const Job& job,
                         Bracket& bracket) {
  using Outcome = MetricProgram::Outcome;
  GlpkProgram simplex(job);
  MetricProgram program(simplex, table, bracket.p(), bracket.avoidable(), job);
  bool needsExactArithmetic = false;
  for (int round = 0, idle = 0; bracket.gap() > tolerance && !job.shouldStop(); ++round) {
    const double workBefore = program.work();
    const double gapBefore = bracket.gap();
    Outcome outcome = program.solve(kInfinity, budget);
    budget -= program.work() - workBefore;
    if (outcome == Outcome::Stopped || budget <= 0) return;
    needsExactArithmetic |= outcome != Outcome::Optimal;
    if (needsExactArithmetic) {
      if (std::isfinite(budget) || program.cutCount() > kMostCutsSolvedExactly) return;
      outcome = simplex.solveExactly();
      program.readSolution();
    }
    if (outcome != Outcome::Optimal) return;
    const bool added = certifyAndCut(program, round, tolerance, bracket);
    idle = bracket.gap() < gapBefore ? 0 : idle + 1;
    if (idle > kMostIdleRounds) return;
    if (added) continue;
    if (needsExactArithmetic) return;
    needsExactArithmetic = true;
  }
}

}  // namespace

// GLPK's tolerances are absolute. If the value turns out far below the first guess, they were too coarse.
void solveBySimplex(const PairTable& table, double tolerance, double budget, const Job& job,
                    Bracket& bracket) {
  double scale = kInfinity;
  while (bracket.gap() > tolerance && bracket.avoidable() < scale / 2 && budget > 0 && !job.shouldStop()) {
    scale = bracket.avoidable();
    try {
      solveAtPresentScale(table, tolerance, budget, job, bracket);
    } catch (const SimplexError&) {
      // The bracket holds all that was certified until then.
    }
  }
}

}  // namespace lamina
