#pragma once

#include <optional>

#include "engine/relax/linear_program.h"
#include "engine/relax/path_separation.h"

namespace lamina {

/// Σ coefficient × x(variable) ≤ limit, which every clustering obeys.
struct Cut {
  std::vector<LinearProgram::Term> terms;
  double limit = 0;
};

/// The relaxation as a linear program that grows by rows: minimise t ≥ λ·D(x) for the tangents λ of the
/// p-norm met so far, subject to the cuts added so far. Variable e is edge e; other pairs follow.
class MetricProgram {
 public:
  using Outcome = LinearProgram::Outcome;

  /// `scale` is about the avoidable part of the optimum, which GLPK's absolute tolerances are set against.
  MetricProgram(const PairTable& table, double p, double scale, const Job& job);

  const PairVariables& variables() const { return variables_; }
  VariableId variableOf(NodeId u, NodeId v);
  void addCut(Cut cut);
  void addPath(const PathInequality& inequality);
  /// Adds the tangent at the current solution if t is over `slack` below the norm there.
  bool addTangent(double slack);
  /// Drops cuts that were slack in each of the last `age` calls.
  void dropIdleCuts(int age);
  /// Fixes a variable at distance 0 or 1, or frees it.
  void fix(VariableId variable, std::optional<bool> apart);
  std::optional<bool> fixing(VariableId variable) const { return fixed_[variable]; }

  /// May end early, with ReachedLimit, once the value passes `cutoff`.
  Outcome solve(double cutoff = kInfinity, int iterations = std::numeric_limits<int>::max());
  Outcome solveExactly();
  /// GLPK's value after a few iterations with one more variable fixed. It is an estimate, not a bound,
  /// and empty if the job stopped. The basis is put back.
  std::optional<double> probe(VariableId variable, bool apart, double cutoff, int iterations);

  double value() const { return offset_ + scale_ * program_.objective(); }
  const std::vector<float>& x() const { return x_; }
  std::vector<Ticks> edgeLengths() const;
  Separation separate(const SeparationLimits& limits) const;
  int cutCount() const { return static_cast<int>(cuts_.size()); }
  /// Simplex iterations, each weighted by the size of the program.
  double work() const { return work_; }
  double workOfIteration() const { return 2.0 * program_.rowCount() + variables_.count(); }

  struct Certificate {
    double bound;  ///< For every clustering within the fixings.
    std::vector<double> multipliers;
    std::vector<double> reducedCosts;  ///< What the bound gains by x = 1 over x = 0.
  };
  /// Recomputed from the duals, so it holds whatever GLPK's tolerances let through.
  Certificate certify() const;

 private:
  struct Row {
    Cut cut;  // Has no terms if the row is a tangent.
    int idle = 0;
  };

  void addTangentRow(const std::vector<double>& multipliers);
  Outcome run(double cutoff, int iterations);
  void readSolution();

  const PairTable& table_;
  double p_;
  double scale_;
  double offset_;
  Job job_;
  PairVariables variables_;
  LinearProgram program_;
  int firstPairColumn_ = 0;
  int firstCutRow_ = 0;
  std::vector<Row> cuts_;
  std::vector<std::optional<bool>> fixed_;
  std::vector<float> x_;
  std::vector<double> exactX_;
  double work_ = 0;
};

}  // namespace lamina
