#include "engine/relax/clp_program.h"

#include <algorithm>
#include <coin/ClpEventHandler.hpp>
#include <coin/ClpSimplex.hpp>

namespace lamina {
namespace {

// The values of ClpModel::status().
enum ClpStatus { kClpOptimal = 0, kClpInfeasible = 1, kClpAtLimit = 3, kClpStoppedByEvent = 5 };

class StopOnRequest : public ClpEventHandler {
 public:
  explicit StopOnRequest(const Job& job) : job_(&job) {}

  int event(Event which) override { return which == endOfIteration && job_->shouldStop() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new StopOnRequest(*this); }

 private:
  const Job* job_;
};

template <typename Call>
void translatingErrors(const Call& call) {
  try {
    call();
  } catch (const CoinError& error) {
    throw SimplexError("Clp failed: " + error.message());
  }
}

}  // namespace

void ClpProgram::Lines::add(double least, double most, std::span<const Term> terms) {
  lower.push_back(std::max(least, -COIN_DBL_MAX));
  upper.push_back(std::min(most, COIN_DBL_MAX));
  for (const Term& term : terms) {
    indices.push_back(term.index);
    coefficients.push_back(term.coefficient);
  }
  starts.push_back(static_cast<int>(indices.size()));
}

ClpProgram::ClpProgram(const Job& job) : job_(job), model_(std::make_unique<ClpSimplex>()) {
  model_->setLogLevel(0);
  // Rows have small whole coefficients, and the layers' are scaled already. They are highly degenerate.
  constexpr int kPerturbFromStart = 50;
  model_->scaling(0);
  model_->setPerturbation(kPerturbFromStart);
  const StopOnRequest handler(job);
  model_->passInEventHandler(&handler);
}

ClpProgram::ClpProgram(const ClpProgram& other)
    : job_(other.job_),
      model_(std::make_unique<ClpSimplex>(*other.model_)),
      newColumns_(other.newColumns_),
      newRows_(other.newRows_),
      iterations_(other.iterations_) {}

ClpProgram::~ClpProgram() = default;

int ClpProgram::addColumn(double cost, double lower, double upper, std::span<const Term> rows) {
  const auto isWaiting = [&](const Term& term) { return term.index >= model_->numberRows(); };
  if (std::any_of(rows.begin(), rows.end(), isWaiting)) addWaitingLines();
  newColumns_.add(lower, upper, rows);
  newColumns_.costs.push_back(cost);
  return model_->numberColumns() + newColumns_.count() - 1;
}

int ClpProgram::addRow(double lower, double upper, std::span<const Term> columns) {
  newRows_.add(lower, upper, columns);
  return rowCount() - 1;
}

void ClpProgram::addWaitingLines() {
  translatingErrors([&] {
    if (const Lines& lines = newColumns_; lines.count() > 0) {
      model_->addColumns(lines.count(), lines.lower.data(), lines.upper.data(), lines.costs.data(),
                         lines.starts.data(), lines.indices.data(), lines.coefficients.data());
    }
    if (const Lines& lines = newRows_; lines.count() > 0) {
      model_->addRows(lines.count(), lines.lower.data(), lines.upper.data(), lines.starts.data(),
                      lines.indices.data(), lines.coefficients.data());
    }
  });
  newColumns_ = newRows_ = {};
}

void ClpProgram::setColumnBounds(int column, double lower, double upper) {
  if (column >= model_->numberColumns()) addWaitingLines();
  model_->setColumnBounds(column, lower, upper);
}

void ClpProgram::removeRows(std::span<const int> rows) {
  addWaitingLines();
  if (!rows.empty())
    translatingErrors([&] { model_->deleteRows(static_cast<int>(rows.size()), rows.data()); });
}

ClpProgram::Outcome ClpProgram::runDual() {
  translatingErrors([&] { model_->dual(); });
  iterations_ += model_->numberIterations();
  switch (model_->status()) {
    case kClpOptimal:
      return Outcome::Optimal;
    case kClpInfeasible:
      return model_->secondaryStatus() == 1 ? Outcome::ReachedLimit : Outcome::Infeasible;
    case kClpAtLimit:
      return Outcome::ReachedLimit;
    case kClpStoppedByEvent:
      return Outcome::Stopped;
    default:
      return Outcome::Failed;
  }
}

ClpProgram::Outcome ClpProgram::solve(const Limits& limits) {
  addWaitingLines();
  model_->setMaximumIterations(limits.iterations);
  model_->setDualObjectiveLimit(limits.objective);
  const Outcome outcome = runDual();
  if (outcome != Outcome::Failed) return outcome;
  model_->allSlackBasis(true);
  return runDual();
}

std::vector<std::pair<double, double>> ClpProgram::probe(std::span<const int> columns, const Limits& limits) {
  addWaitingLines();
  ClpSimplex trial(*model_);
  trial.setMaximumIterations(limits.iterations);
  trial.setDualObjectiveLimit(limits.objective);
  const std::size_t count = columns.size();
  // Going in, these are the two branches' new bounds. Coming out, they are the rises.
  std::vector<double> atOne(count, 1);
  std::vector<double> atZero(count, 0);
  std::vector<double> solution(trial.numberColumns());
  std::vector<double*> solutions(2 * count, solution.data());
  std::vector<int> statuses(2 * count);
  std::vector<int> iterations(2 * count);
  translatingErrors([&] {
    trial.strongBranching(static_cast<int>(count), columns.data(), atOne.data(), atZero.data(),
                          solutions.data(), statuses.data(), iterations.data(), false, true);
  });
  std::vector<std::pair<double, double>> rises;
  for (std::size_t index = 0; index < count; ++index) {
    rises.emplace_back(atZero[index], atOne[index]);
    iterations_ += iterations[2 * index] + iterations[2 * index + 1];
  }
  return rises;
}

int ClpProgram::rowCount() const {
  return model_->numberRows() + newRows_.count();
}

double ClpProgram::objective() const {
  return model_->objectiveValue();
}

// What has been added since the last solve is at rest.
double ClpProgram::value(int column) const {
  return column < model_->numberColumns() ? model_->primalColumnSolution()[column] : 0;
}

double ClpProgram::dual(int row) const {
  return row < model_->numberRows() ? model_->dualRowSolution()[row] : 0;
}

bool ClpProgram::isSlack(int row) const {
  return row >= model_->numberRows() || model_->getRowStatus(row) == ClpSimplex::basic;
}

}  // namespace lamina
