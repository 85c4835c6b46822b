#include "engine/relax/metric_program.h"

#include <algorithm>
#include <cmath>

namespace lamina {
namespace {

// What an iteration of the simplex costs, for budgets, and how many a solve takes to set up.
constexpr double kStepsOfSimplexRow = 30;
constexpr double kStepsOfSimplexColumn = 15;
constexpr double kIterationsOfSetUp = 20;

}  // namespace

// Column 0 is t, less the norm of the floor. Column 1 + l is layer l's disagreement above its floor,
// which row l defines. Each pair's column holds 1 − x, so that a new one starts at 0 and changes nothing.
// All values are divided by scale_.
MetricProgram::MetricProgram(LinearProgram& program, const PairTable& table, double p, double scale,
                             const Job& job, double heaviest, std::vector<double> offsets)
    : table_(table),
      p_(p),
      scale_(scale > 0 ? scale / 1000 : 1),
      heaviest_(heaviest),
      offsets_(std::move(offsets)),
      offset_(norm(table.floor(), p)),
      job_(job),
      variables_(table),
      program_(&program),
      firstPairColumn_(1 + table.layerCount()) {
  const int layerCount = table.layerCount();
  offsets_.resize(layerCount);
  std::vector<double> allApart(layerCount);
  for (const auto& edge : table.edges()) {
    for (const auto& [layer, net] : table.entries(edge.pair))
      allApart[layer] += std::max(coefficientOf(net), 0.0);
  }
  program_->addColumn(1, -kInfinity, kInfinity, {});
  for (int layer = 0; layer < layerCount; ++layer) {
    const LinearProgram::Term excess{program_->addColumn(0, -kInfinity, kInfinity, {}), 1};
    program_->addRow(allApart[layer], allApart[layer], {&excess, 1});
  }
  for (const auto& edge : table.edges()) variableOf(edge.u, edge.v);
  if (std::isinf(p) || layerCount == 1) {
    for (int layer = 0; layer < layerCount; ++layer) {
      std::vector<double> unit(layerCount);
      unit[layer] = 1;
      addTangentRow(unit);
    }
  } else {
    addTangentRow(normGradient(std::vector<double>(layerCount, 1), p));
  }
  cuts_.clear();
  firstCutRow_ = program_->rowCount();
}

double MetricProgram::workOfIteration() const {
  return kStepsOfSimplexRow * program_->rowCount() + kStepsOfSimplexColumn * variables_.count();
}

// Weights far below the simplex's tolerances would only make its bases singular.
double MetricProgram::coefficientOf(double net) const {
  constexpr double kLeastCoefficient = 1e-11;
  return std::abs(net) < kLeastCoefficient * scale_ ? 0 : std::clamp(net, -heaviest_, heaviest_) / scale_;
}

VariableId MetricProgram::variableOf(NodeId u, NodeId v) {
  const VariableId variable = variables_.variableOf(u, v);
  if (variable < x_.size()) return variable;
  std::vector<LinearProgram::Term> layers;
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    const double coefficient = coefficientOf(variables_.net(variable)[layer]);
    if (coefficient != 0) layers.push_back({layer, coefficient});
  }
  program_->addColumn(0, 0, 1, layers);
  x_.push_back(1);
  exactX_.push_back(1);
  fixed_.emplace_back();
  return variable;
}

void MetricProgram::addCut(Cut cut) {
  std::vector<LinearProgram::Term> terms;
  double limit = cut.limit;
  for (const auto& [variable, coefficient] : cut.terms) {
    terms.push_back({firstPairColumn_ + variable, -coefficient});
    limit -= coefficient;
  }
  program_->addRow(-kInfinity, limit, terms);
  cuts_.push_back({std::move(cut)});
}

void MetricProgram::addPath(const PathInequality& inequality) {
  Cut cut{{{variableOf(inequality.u, inequality.v), 1}}};
  for (const PairTable::EdgeId edge : inequality.path) cut.terms.push_back({edge, -1});
  addCut(std::move(cut));
}

void MetricProgram::addTangentRow(const std::vector<double>& multipliers) {
  std::vector<LinearProgram::Term> terms{{0, -1}};
  double limit = offset_;
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    if (multipliers[layer] < 1e-12) continue;
    terms.push_back({1 + layer, multipliers[layer]});
    limit -= multipliers[layer] * (table_.floor()[layer] + offsets_[layer]);
  }
  program_->addRow(-kInfinity, limit / scale_, terms);
  cuts_.emplace_back();
}

bool MetricProgram::addTangent(double slack) {
  if (p_ == 1 || std::isinf(p_) || table_.layerCount() == 1) return false;
  std::vector<double> costs = table_.floor();
  for (int layer = 0; layer < table_.layerCount(); ++layer)
    costs[layer] += scale_ * program_->value(1 + layer);
  const double belowTolerance = 1e-7 * scale_;
  if (norm(costs, p_) - value() <= std::max(slack, 2 * belowTolerance)) return false;
  addTangentRow(normGradient(costs, p_));
  return true;
}

void MetricProgram::dropIdleCuts(int age) {
  std::vector<int> dropped;
  for (int index = 0; index < cuts_.size(); ++index) {
    Row& row = cuts_[index];
    row.idle = program_->isSlack(firstCutRow_ + index) ? row.idle + 1 : 0;
    if (row.idle >= age) dropped.push_back(firstCutRow_ + index);
  }
  program_->removeRows(dropped);
  std::erase_if(cuts_, [&](const Row& row) { return row.idle >= age; });
}

void MetricProgram::fix(VariableId variable, std::optional<bool> apart) {
  if (fixed_[variable] == apart) return;
  fixed_[variable] = apart;
  program_->setColumnBounds(firstPairColumn_ + variable, apart == false ? 1 : 0, apart == true ? 0 : 1);
}

double MetricProgram::objectiveLimitAt(double cutoff) const {
  constexpr double kBeyondTolerance = 1e-5;
  return std::min((cutoff - offset_) / scale_ + kBeyondTolerance, std::numeric_limits<double>::max());
}

MetricProgram::Outcome MetricProgram::solve(double cutoff, double budget) {
  // A sound solve takes a few iterations for each row and column.
  constexpr double kIterationsOfCycling = 50;
  const double most = std::min(budget / workOfIteration(),
                               kIterationsOfCycling * (program_->rowCount() + variables_.count()));
  const std::int64_t before = program_->iterations();
  const Outcome outcome =
      program_->solve({static_cast<int>(std::clamp(most, 1.0, 1e9)), objectiveLimitAt(cutoff)});
  if (outcome == Outcome::Stopped) return outcome;
  work_ += (static_cast<double>(program_->iterations() - before) + kIterationsOfSetUp) * workOfIteration();
  readSolution();
  return outcome;
}

void MetricProgram::readSolution() {
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    exactX_[variable] = 1 - program_->value(firstPairColumn_ + variable);
    x_[variable] = static_cast<float>(exactX_[variable]);
  }
}

std::vector<Ticks> MetricProgram::edgeLengths() const {
  std::vector<Ticks> lengths(table_.edges().size());
  for (std::size_t edge = 0; edge < lengths.size(); ++edge) lengths[edge] = toTicks(exactX_[edge], 1e-7);
  return lengths;
}

Separation MetricProgram::separate(const SeparationLimits& limits) const {
  return separatePaths(variables_, x_, edgeLengths(), {}, limits, job_);
}

MetricProgram::Certificate MetricProgram::certify() const {
  Certificate certificate{.reducedCosts = std::vector<double>(variables_.count())};
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    certificate.multipliers.push_back(std::max(0.0, program_->dual(layer)));
  }
  BoundSum sum(table_, certificate.multipliers, p_);
  for (int layer = 0; layer < table_.layerCount(); ++layer)
    sum.add(certificate.multipliers[layer] * offsets_[layer]);
  std::vector<double>& rowCosts = certificate.reducedCosts;
  for (int index = 0; index < cuts_.size(); ++index) {
    const double y = -scale_ * program_->dual(firstCutRow_ + index);
    if (y <= 0) continue;
    for (const auto& [variable, coefficient] : cuts_[index].cut.terms) rowCosts[variable] += y * coefficient;
    sum.add(-y * cuts_[index].cut.limit);
  }
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    auto [together, apart] = variables_.endCosts(variable, certificate.multipliers);
    apart += rowCosts[variable];
    sum.add(fixed_[variable].value_or(apart < together) ? apart : together);
    certificate.reducedCosts[variable] = sum.scaled(apart - together);
  }
  certificate.bound = sum.value();
  return certificate;
}

}  // namespace lamina
