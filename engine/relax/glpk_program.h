#pragma once

#include <csetjmp>

#include "engine/relax/linear_program.h"

struct glp_prob;

namespace lamina {

/// The relaxation's simplex, which can finish in exact arithmetic.
///
/// GLPK keeps one environment a thread, and the only way out of an error or a running simplex is to free
/// it. So a thread holds one of these at a time, and uses it on that thread alone.
class GlpkProgram final : public LinearProgram {
 public:
  explicit GlpkProgram(const Job& job);
  ~GlpkProgram() override;
  GlpkProgram(const GlpkProgram&) = delete;
  GlpkProgram& operator=(const GlpkProgram&) = delete;

  int addColumn(double cost, double lower, double upper, std::span<const Term> rows) override;
  int addRow(double lower, double upper, std::span<const Term> columns) override;
  void setColumnBounds(int column, double lower, double upper) override;
  void removeRows(std::span<const int> rows) override;

  Outcome solve(const Limits& limits) override;
  /// Solves again in rational arithmetic, from the current basis. For small programs only.
  Outcome solveExactly();

  int rowCount() const override;
  std::int64_t iterations() const override;
  double objective() const override;
  double value(int column) const override;
  double dual(int row) const override;
  bool isSlack(int row) const override;

 private:
  /// Returns false if the job stopped. GLPK may jump out of `call`, so it must own nothing to destroy.
  template <typename Call>
  bool guarded(const Call& call);
  void pack(std::span<const Term> terms);
  Outcome outcome(int code) const;
  static int onOutput(void* self, const char* text);
  static void onError(void* self);

  const Job& job_;
  glp_prob* problem_ = nullptr;
  std::jmp_buf escape_{};
  bool solving_ = false;
  bool stopped_ = false;
  char lastOutput_[2][160] = {};
  std::vector<int> indices_;
  std::vector<double> coefficients_;
};

}  // namespace lamina
