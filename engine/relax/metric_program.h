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

  /// `scale` is about the avoidable part of the optimum, which the simplex's absolute tolerances are set
  /// against. The simplex sees no weight as more than `heaviest`; certify() uses the true ones. `program` is
  /// empty, and outlives this. `offsets` is empty, or at p = ∞ adds a constant to each layer.
  MetricProgram(LinearProgram& program, const PairTable& table, double p, double scale, const Job& job,
                double heaviest = kInfinity, std::vector<double> offsets = {});
  /// `program` is a copy of the other's.
  MetricProgram(LinearProgram& program, const MetricProgram& other) : MetricProgram(other) {
    program_ = &program;
  }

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

  /// May end early, with ReachedLimit, once the value passes `cutoff`, `budget` is spent or the simplex seems
  /// to cycle.
  Outcome solve(double cutoff, double budget);
  /// For a caller who has solved the linear program in another way.
  void readSolution();

  /// The linear program's terms for a caller who probes it. A column holds 1 − x.
  int columnOf(VariableId variable) const { return firstPairColumn_ + variable; }
  double objectiveLimitAt(double cutoff) const;
  double unit() const { return scale_; }

  double value() const { return offset_ + scale_ * program_->objective(); }
  const std::vector<float>& x() const { return x_; }
  std::vector<Ticks> edgeLengths() const;
  Separation separate(const SeparationLimits& limits) const;
  int cutCount() const { return static_cast<int>(cuts_.size()); }
  /// In steps.
  double workOfIteration() const;
  double work() const { return work_; }

  struct Certificate {
    double bound;  ///< For every clustering within the fixings.
    std::vector<double> multipliers;
    std::vector<double> reducedCosts;  ///< What the bound gains by x = 1 over x = 0.
  };
  /// Recomputed from the duals, so it holds whatever the simplex's tolerances let through.
  Certificate certify() const;

 private:
  struct Row {
    Cut cut;  // Has no terms if the row is a tangent.
    int idle = 0;
  };

  MetricProgram(const MetricProgram&) = default;
  double coefficientOf(double net) const;
  void addTangentRow(const std::vector<double>& multipliers);

  const PairTable& table_;
  double p_;
  double scale_;
  double heaviest_;
  std::vector<double> offsets_;
  double offset_;
  const Job& job_;
  PairVariables variables_;
  LinearProgram* program_;
  int firstPairColumn_ = 0;
  int firstCutRow_ = 0;
  std::vector<Row> cuts_;
  std::vector<std::optional<bool>> fixed_;
  std::vector<float> x_;
  std::vector<double> exactX_;
  double work_ = 0;
};

}  // namespace lamina
