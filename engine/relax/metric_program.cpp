#include "engine/relax/metric_program.h"

#include <algorithm>
#include <cmath>

namespace lamina {

// Column 0 is t, less the norm of the floor. Column 1 + l is layer l's disagreement above its floor,
// which row l defines. Each pair's column holds 1 − x, so that a new one starts at 0 and changes nothing.
// All values are divided by scale_.
MetricProgram::MetricProgram(const PairTable& table, double p, double scale, const Job& job)
    : table_(table),
      p_(p),
      scale_(scale > 0 ? scale / 1000 : 1),
      offset_(norm(table.floor(), p)),
      job_(job),
      variables_(table),
      program_(job),
      firstPairColumn_(1 + table.layerCount()) {
  const int layerCount = table.layerCount();
  std::vector<double> allApart(layerCount);
  for (const auto& edge : table.edges()) {
    for (const auto& [layer, net] : table.entries(edge.pair)) allApart[layer] += std::max(net, 0.0) / scale_;
  }
  program_.addColumn(1, -kInfinity, kInfinity);
  for (int layer = 0; layer < layerCount; ++layer) {
    const LinearProgram::Term excess{program_.addColumn(0, -kInfinity, kInfinity), 1};
    program_.addRow(allApart[layer], allApart[layer], {&excess, 1});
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
  firstCutRow_ = program_.rowCount();
}

VariableId MetricProgram::variableOf(NodeId u, NodeId v) {
  const VariableId variable = variables_.variableOf(u, v);
  if (variable < x_.size()) return variable;
  std::vector<LinearProgram::Term> layers;
  for (int layer = 0; layer < table_.layerCount(); ++layer) {
    const double net = variables_.net(variable)[layer];
    if (net != 0) layers.push_back({layer, net / scale_});
  }
  program_.addColumn(0, 0, 1, layers);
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
  program_.addRow(-kInfinity, limit, terms);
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
    limit -= multipliers[layer] * table_.floor()[layer];
  }
  program_.addRow(-kInfinity, limit / scale_, terms);
  cuts_.emplace_back();
}

bool MetricProgram::addTangent(double slack) {
  if (p_ == 1 || std::isinf(p_) || table_.layerCount() == 1) return false;
  std::vector<double> costs = table_.floor();
  for (int layer = 0; layer < table_.layerCount(); ++layer)
    costs[layer] += scale_ * program_.value(1 + layer);
  const double belowGlpkTolerance = 1e-7 * scale_;
  if (norm(costs, p_) - value() <= std::max(slack, 2 * belowGlpkTolerance)) return false;
  addTangentRow(normGradient(costs, p_));
  return true;
}

void MetricProgram::dropIdleCuts(int age) {
  std::vector<int> dropped;
  for (int index = 0; index < cuts_.size(); ++index) {
    Row& row = cuts_[index];
    row.idle = program_.isSlack(firstCutRow_ + index) ? row.idle + 1 : 0;
    if (row.idle >= age) dropped.push_back(firstCutRow_ + index);
  }
  program_.removeRows(dropped);
  std::erase_if(cuts_, [&](const Row& row) { return row.idle >= age; });
}

void MetricProgram::fix(VariableId variable, std::optional<bool> apart) {
  if (fixed_[variable] == apart) return;
  fixed_[variable] = apart;
  program_.setColumnBounds(firstPairColumn_ + variable, apart == false ? 1 : 0, apart == true ? 0 : 1);
}

MetricProgram::Outcome MetricProgram::run(double cutoff, int iterations) {
  LinearProgram::Limits limits{.iterations = iterations};
  if (std::isfinite(cutoff)) limits.objective = (cutoff - offset_) / scale_ + 1e-5;
  const std::int64_t before = program_.iterations();
  const Outcome outcome = program_.solve(limits);
  if (outcome == Outcome::Stopped) return outcome;
  constexpr double kSetUpIterations = 20;
  work_ += (static_cast<double>(program_.iterations() - before) + kSetUpIterations) * workOfIteration();
  return outcome;
}

MetricProgram::Outcome MetricProgram::solve(double cutoff, int iterations) {
  const Outcome outcome = run(cutoff, iterations);
  if (outcome != Outcome::Stopped) readSolution();
  return outcome;
}

MetricProgram::Outcome MetricProgram::solveExactly() {
  const Outcome outcome = program_.solveExactly();
  readSolution();
  return outcome;
}

void MetricProgram::readSolution() {
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    exactX_[variable] = 1 - program_.value(firstPairColumn_ + variable);
    x_[variable] = static_cast<float>(exactX_[variable]);
  }
}

std::optional<double> MetricProgram::probe(VariableId variable, bool apart, double cutoff, int iterations) {
  const LinearProgram::Basis basis = program_.basis();
  fix(variable, apart);
  const Outcome outcome = run(cutoff, iterations);
  if (outcome == Outcome::Stopped) return std::nullopt;
  const double reached = outcome == Outcome::Infeasible ? cutoff : std::min(value(), cutoff);
  fix(variable, std::nullopt);
  program_.restore(basis);
  return reached;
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
    certificate.multipliers.push_back(std::max(0.0, program_.dual(layer)));
  }
  BoundSum sum(table_, certificate.multipliers, p_);
  std::vector<double>& pull = certificate.reducedCosts;
  for (int index = 0; index < cuts_.size(); ++index) {
    const double y = -scale_ * program_.dual(firstCutRow_ + index);
    if (y <= 0) continue;
    for (const auto& [variable, coefficient] : cuts_[index].cut.terms) pull[variable] += y * coefficient;
    sum.add(-y * cuts_[index].cut.limit);
  }
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    auto [together, apart] = variables_.endCosts(variable, certificate.multipliers);
    apart += pull[variable];
    sum.add(fixed_[variable].value_or(apart < together) ? apart : together);
    certificate.reducedCosts[variable] = sum.scaled(apart - together);
  }
  certificate.bound = sum.value();
  return certificate;
}

}  // namespace lamina
