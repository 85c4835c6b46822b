#include "engine/relax/glpk_program.h"

#include <glpk.h>

#include <cmath>
#include <cstdio>
#include <cstring>
#include <stdexcept>

namespace lamina {
namespace {

int boundType(double lower, double upper) {
  if (std::isinf(lower)) return std::isinf(upper) ? GLP_FR : GLP_UP;
  if (std::isinf(upper)) return GLP_LO;
  return lower == upper ? GLP_FX : GLP_DB;
}

}  // namespace

template <typename Call>
bool GlpkProgram::guarded(const Call& call) {
  if (setjmp(escape_) == 0) {
    call();
    return true;
  }
  problem_ = nullptr;
  glp_free_env();
  if (stopped_) return false;
  // GLPK prints the cause, and then the place in its source.
  std::string cause = lastOutput_[0];
  cause.erase(cause.find_last_not_of('\n') + 1);
  throw SimplexError("GLPK failed: " + cause);
}

// The simplex has no callback, but it prints its progress on a timer. Stopping from there, rather than
// solving in slices of time, keeps its path the same in every run.
int GlpkProgram::onOutput(void* self, const char* text) {
  auto* program = static_cast<GlpkProgram*>(self);
  std::memcpy(program->lastOutput_[0], program->lastOutput_[1], sizeof program->lastOutput_[0]);
  std::snprintf(program->lastOutput_[1], sizeof program->lastOutput_[1], "%s", text);
  if (program->solving_ && glp_at_error() == 0 && program->job_.shouldStop()) {
    program->stopped_ = true;
    onError(self);
  }
  return 1;
}

void GlpkProgram::onError(void* self) {
  std::longjmp(static_cast<GlpkProgram*>(self)->escape_, 1);
}

GlpkProgram::GlpkProgram(const Job& job) : job_(job) {
  const int state = glp_init_env();
  if (state == 1) throw std::logic_error("this thread already uses GLPK");
  if (state != 0) throw std::bad_alloc();
  glp_term_hook(onOutput, this);
  glp_error_hook(onError, this);
  guarded([&] { problem_ = glp_create_prob(); });
}

GlpkProgram::~GlpkProgram() {
  if (problem_ != nullptr) glp_free_env();
}

void GlpkProgram::pack(std::span<const Term> terms) {
  indices_.resize(1);
  coefficients_.resize(1);
  for (const Term& term : terms) {
    indices_.push_back(term.index + 1);
    coefficients_.push_back(term.coefficient);
  }
}

int GlpkProgram::addColumn(double cost, double lower, double upper, std::span<const Term> rows) {
  pack(rows);
  guarded([&] {
    const int column = glp_add_cols(problem_, 1);
    glp_set_obj_coef(problem_, column, cost);
    glp_set_col_bnds(problem_, column, boundType(lower, upper), lower, upper);
    glp_set_mat_col(problem_, column, static_cast<int>(rows.size()), indices_.data(), coefficients_.data());
  });
  return glp_get_num_cols(problem_) - 1;
}

int GlpkProgram::addRow(double lower, double upper, std::span<const Term> columns) {
  pack(columns);
  guarded([&] {
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, boundType(lower, upper), lower, upper);
    glp_set_mat_row(problem_, row, static_cast<int>(columns.size()), indices_.data(), coefficients_.data());
  });
  return rowCount() - 1;
}

void GlpkProgram::setColumnBounds(int column, double lower, double upper) {
  guarded([&] {
    glp_set_col_bnds(problem_, column + 1, boundType(lower, upper), lower, upper);
    // A column that is set free goes to the bound that keeps the basis dual feasible.
    if (glp_get_col_stat(problem_, column + 1) != GLP_BS) {
      glp_set_col_stat(problem_, column + 1, glp_get_col_dual(problem_, column + 1) < 0 ? GLP_NU : GLP_NL);
    }
  });
}

void GlpkProgram::removeRows(std::span<const int> rows) {
  if (rows.empty()) return;
  indices_.resize(1);
  for (const int row : rows) indices_.push_back(row + 1);
  guarded([&] { glp_del_rows(problem_, static_cast<int>(rows.size()), indices_.data()); });
}

GlpkProgram::Outcome GlpkProgram::outcome(int code) const {
  if (code == GLP_EITLIM || code == GLP_EOBJUL) return Outcome::ReachedLimit;
  if (code == 0 && glp_get_status(problem_) == GLP_OPT) return Outcome::Optimal;
  return code == 0 && glp_get_status(problem_) == GLP_NOFEAS ? Outcome::Infeasible : Outcome::Failed;
}

GlpkProgram::Outcome GlpkProgram::solve(const Limits& limits) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_ON;
  settings.out_frq = 20;
  settings.meth = GLP_DUALP;
  settings.r_test = GLP_RT_FLIP;
  settings.it_lim = limits.iterations;
  settings.obj_ul = limits.objective;
  int code = 0;
  solving_ = true;
  const bool finished = guarded([&] {
    code = glp_simplex(problem_, &settings);
    if (outcome(code) != Outcome::Failed) return;
    glp_std_basis(problem_);
    settings.r_test = GLP_RT_HAR;
    code = glp_simplex(problem_, &settings);
  });
  solving_ = false;
  return finished ? outcome(code) : Outcome::Stopped;
}

GlpkProgram::Outcome GlpkProgram::solveExactly() {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  // Jumping out would leak GMP's numbers, so this one gets a limit instead.
  constexpr int kMostExactIterations = 300;
  settings.it_lim = kMostExactIterations;
  int code = 0;
  guarded([&] { code = glp_exact(problem_, &settings); });
  return outcome(code);
}

int GlpkProgram::rowCount() const {
  return glp_get_num_rows(problem_);
}

std::int64_t GlpkProgram::iterations() const {
  return glp_get_it_cnt(problem_);
}

double GlpkProgram::objective() const {
  return glp_get_obj_val(problem_);
}

double GlpkProgram::value(int column) const {
  return glp_get_col_prim(problem_, column + 1);
}

double GlpkProgram::dual(int row) const {
  return glp_get_row_dual(problem_, row + 1);
}

bool GlpkProgram::isSlack(int row) const {
  return glp_get_row_stat(problem_, row + 1) == GLP_BS;
}

}  // namespace lamina
