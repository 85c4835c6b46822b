#pragma once

#include <csetjmp>
#include <span>
#include <string>
#include <vector>

#include "engine/model/job.h"
#include "engine/model/norm.h"

struct glp_prob;

namespace lamina {

/// A minimisation on GLPK's dual simplex, with rows and columns counted from 0. An error inside GLPK
/// becomes a std::runtime_error.
///
/// GLPK keeps one environment a thread, and the only way out of an error or a running simplex is to free
/// it. So a thread holds one of these at a time, and uses it on that thread alone.
class LinearProgram {
 public:
  struct Term {
    int index;
    double coefficient;
  };

  enum class Outcome {
    Optimal,
    Infeasible,
    ReachedLimit,  ///< Of iterations or of the objective; the duals are usable.
    Failed,        ///< Numerical trouble, even from a fresh basis.
    Stopped,       ///< The program is gone: nothing but the destructor may follow.
  };

  struct Limits {
    int iterations = std::numeric_limits<int>::max();
    double objective = std::numeric_limits<double>::max();
  };

  struct Basis {
    std::vector<int> rows;
    std::vector<int> columns;
  };

  explicit LinearProgram(const Job& job);
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  /// Bounds may be ±kInfinity.
  int addColumn(double cost, double lower, double upper, std::span<const Term> rows = {});
  int addRow(double lower, double upper, std::span<const Term> columns);
  void setColumnBounds(int column, double lower, double upper);
  /// The rows must be slack. Later rows move up.
  void removeRows(std::span<const int> rows);

  Outcome solve(const Limits& limits);
  /// Solves again in rational arithmetic, from the current basis. For small programs only.
  Outcome solveExactly();

  int rowCount() const;
  std::int64_t iterations() const;
  double objective() const;
  double value(int column) const;
  double dual(int row) const;
  bool isSlack(int row) const;
  Basis basis() const;
  void restore(const Basis& basis);

 private:
  /// Returns false if the job stopped. GLPK may jump out of `call`, so it must own nothing to destroy.
  template <typename Call>
  bool guarded(const Call& call);
  void pack(std::span<const Term> terms);
  Outcome outcome(int code) const;
  static int onOutput(void* self, const char* text);
  static void onError(void* self);

  Job job_;
  glp_prob* problem_ = nullptr;
  std::jmp_buf escape_{};
  bool solving_ = false;
  bool stopped_ = false;
  char lastOutput_[2][160] = {};
  std::vector<int> indices_;
  std::vector<double> coefficients_;
};

}  // namespace lamina
