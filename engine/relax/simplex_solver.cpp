#include "engine/relax/simplex_solver.h"

#include "engine/relax/metric_program.h"

namespace lamina {
namespace {

constexpr int kMostCutsSolvedExactly = 400;

// Returns whether anything was added to the program.
bool certifyAndCut(MetricProgram& program, int round, double tolerance, Bracket& bracket) {
  const double boundBefore = bracket.best().lower;
  const MetricProgram::Certificate certificate = program.certify();
  bracket.offerBound(certificate.bound, certificate.multipliers);
  const Separation separation = program.separate({.pairsPerNode = 20, .round = round});
  bracket.offerMetric(separation.metric);
  // Only while the bound rises, or the same cuts could come and go for ever.
  if (bracket.best().lower > boundBefore + 1e-9 * bracket.avoidable()) program.dropIdleCuts(3);
  const bool addedTangent = program.addTangent(tolerance * bracket.avoidable() / 4);
  for (const PathInequality& inequality : separation.violated) program.addPath(inequality);
  return addedTangent || !separation.violated.empty();
}

void solveAtPresentScale(const PairTable& table, double tolerance, const Job& job, Bracket& bracket) {
  using Outcome = MetricProgram::Outcome;
  MetricProgram program(table, bracket.p(), bracket.avoidable(), job);
  bool needsExactArithmetic = false;
  for (int round = 0; bracket.gap() > tolerance && !job.shouldStop(); ++round) {
    Outcome outcome = program.solve();
    if (outcome == Outcome::Stopped) return;
    needsExactArithmetic |= outcome != Outcome::Optimal;
    if (needsExactArithmetic) {
      if (program.cutCount() > kMostCutsSolvedExactly) return;
      outcome = program.solveExactly();
    }
    if (outcome != Outcome::Optimal) return;
    if (certifyAndCut(program, round, tolerance, bracket)) continue;
    if (needsExactArithmetic) return;
    needsExactArithmetic = true;
  }
}

}  // namespace

// GLPK's tolerances are absolute. If the value turns out far below the first guess, they were too coarse.
void solveBySimplex(const PairTable& table, double tolerance, const Job& job, Bracket& bracket) {
  double scale = kInfinity;
  while (bracket.gap() > tolerance && bracket.avoidable() < scale / 2 && !job.shouldStop()) {
    scale = bracket.avoidable();
    solveAtPresentScale(table, tolerance, job, bracket);
  }
}

}  // namespace lamina
