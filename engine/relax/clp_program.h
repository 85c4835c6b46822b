#pragma once

#include "engine/relax/linear_program.h"

class ClpSimplex;

namespace lamina {

/// The simplex of branch and cut. It solves again after a small change several times faster than GLPK, and
/// any thread may take it over.
class ClpProgram final : public LinearProgram {
 public:
  explicit ClpProgram(const Job& job);
  ClpProgram(const ClpProgram& other);
  ClpProgram& operator=(const ClpProgram&) = delete;
  ~ClpProgram() override;

  int addColumn(double cost, double lower, double upper, std::span<const Term> rows) override;
  int addRow(double lower, double upper, std::span<const Term> columns) override;
  void setColumnBounds(int column, double lower, double upper) override;
  void removeRows(std::span<const int> rows) override;

  Outcome solve(const Limits& limits) override;
  /// For each of the `columns`, which lie in [0, 1]: how much the objective rises within `limits` with the
  /// column at 0, and at 1. The solution stays as it was.
  std::vector<std::pair<double, double>> probe(std::span<const int> columns, const Limits& limits);

  int rowCount() const override;
  std::int64_t iterations() const override { return iterations_; }
  double objective() const override;
  double value(int column) const override;
  double dual(int row) const override;
  bool isSlack(int row) const override;

 private:
  // Clp copies its matrix whenever it grows, so new rows and columns wait until they are needed.
  struct Lines {
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;
    std::vector<int> starts{0};
    std::vector<int> indices;
    std::vector<double> coefficients;

    int count() const { return static_cast<int>(lower.size()); }
    void add(double least, double most, std::span<const Term> terms);
  };

  void addWaitingLines();
  Outcome runDual();

  const Job& job_;
  std::unique_ptr<ClpSimplex> model_;
  Lines newColumns_;
  Lines newRows_;
  std::int64_t iterations_ = 0;
};

}  // namespace lamina
