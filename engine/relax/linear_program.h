#pragma once

#include <limits>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "engine/model/job.h"
#include "engine/model/norm.h"

namespace lamina {

/// An error inside the simplex library. The program is gone: nothing but its destructor may follow.
class SimplexError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A minimisation by the dual simplex, with rows and columns counted from 0.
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

  virtual ~LinearProgram() = default;

  /// Bounds may be ±kInfinity.
  virtual int addColumn(double cost, double lower, double upper, std::span<const Term> rows) = 0;
  virtual int addRow(double lower, double upper, std::span<const Term> columns) = 0;
  virtual void setColumnBounds(int column, double lower, double upper) = 0;
  /// The rows must be slack. Later rows move up.
  virtual void removeRows(std::span<const int> rows) = 0;

  virtual Outcome solve(const Limits& limits) = 0;

  virtual int rowCount() const = 0;
  /// Of all solves so far.
  virtual std::int64_t iterations() const = 0;
  virtual double objective() const = 0;
  virtual double value(int column) const = 0;
  virtual double dual(int row) const = 0;
  virtual bool isSlack(int row) const = 0;
};

}  // namespace lamina
