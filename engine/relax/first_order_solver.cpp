#include "engine/relax/first_order_solver.h"
#include "engine/model/budget.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "engine/relax/path_separation.h"

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfReachedNode = 30;
constexpr double kStepsOfTriangleBlock = 3;
constexpr double kStepsOfPathTerm = 0.7;
constexpr double kStepsOfVariable = 0.2;
constexpr double kStepsOfVariableLayer = 0.05;

constexpr int kMostShards = 32;
// Below this much work in a shard, waking another core costs more than it saves.
constexpr double kLeastShardWork = 10000;
constexpr int kFirstRoundSteps = 40;
constexpr int kMoreStepsEachRound = 10;
constexpr int kStepsBetweenTriangleScans = 16;

// It has stalled if the later half of its rounds, and at least this many, narrowed the gap by less than this.
constexpr int kRoundsOfStall = 60;
constexpr double kLeastNarrowing = 1.25;

}  // namespace

FirstOrderSolver::FirstOrderSolver(const PairTable& table, std::vector<bool> dense, const Clustering& hint,
                                   double p)
    : table_(table),
      dense_(std::move(dense)),
      variables_(table),
      variableOfEdge_(table.edges().size()),
      p_(p) {
  const auto start = [&](NodeId u, NodeId v, VariableId variable) {
    x_.resize(variable + 1);
    x_[variable] = hint[u] == hint[v] ? 0 : 1;
    const auto links = table.links(u);
    const auto link =
        std::lower_bound(links.begin(), links.end(), v,
                         [](const PairTable::Link& entry, NodeId node) { return entry.node < node; });
    if (link != links.end() && link->node == v) variableOfEdge_[link->edge] = variable;
  };
  for (std::size_t component = 0; component < dense_.size(); ++component) {
    if (!dense_[component]) continue;
    std::vector<NodeId> nodes = table.components()[component];
    std::stable_sort(nodes.begin(), nodes.end(), [&](NodeId a, NodeId b) { return hint[a] < hint[b]; });
    triangles_.addComponent(nodes, variables_, start);
  }
  for (const auto& edge : table.edges()) {
    if (!dense_[table.componentOf(edge.u)]) start(edge.u, edge.v, variables_.variableOf(edge.u, edge.v));
  }
  x_.resize(kernels::wholeTiles(variables_.count()), 1);
  rowCosts_.resize(x_.size());
  chooseUnit();
}

// Costs are measured in units of their mean size under λ, in which a primal weight of 1 is about right.
void FirstOrderSolver::chooseUnit() {
  std::vector<double> multipliers = normGradient(std::vector<double>(table_.layerCount(), 1), p_);
  double total = 0;
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    const auto [together, apart] = variables_.endCosts(variable, multipliers);
    total += together + apart;
  }
  unit_ = total > 0 ? total / variables_.count() : 1;
  layers_.emplace(table_, p_, unit_, std::move(multipliers));
}

FirstOrderSolver::Ending FirstOrderSolver::solve(const Limits& limits, const Job& job, Bracket& bracket) {
  ProgressHistory history;
  for (;; ++round_) {
    separate(job, bracket);
    if (bracket.gap() <= limits.tolerance) return Ending::Closed;
    if (job.shouldStop()) return Ending::Stopped;
    if (!limits.pays(work_)) return Ending::OutOfWork;
    if (bytesInUse() > limits.bytes) return Ending::OutOfMemory;
    history.record(round_, std::log(bracket.gap()));
    if (history.recentGain(kRoundsOfStall) < std::log(kLeastNarrowing)) return Ending::Stalled;
    restart();
    iterate(kFirstRoundSteps + kMoreStepsEachRound * round_, job);
    rebalance();
    offerBound(bracket);
  }
}

double FirstOrderSolver::workOfStep() const {
  return kStepsOfTriangleBlock * triangles_.liveBlocks() + kStepsOfPathTerm * paths_.termCount() +
         static_cast<double>(x_.size()) * (kStepsOfVariable + kStepsOfVariableLayer * table_.layerCount());
}

double FirstOrderSolver::bytesInUse() const {
  return static_cast<double>(x_.size()) * (64.0 + 4 * shardCount_ + 20.0 * table_.layerCount()) +
         200.0 * triangles_.liveBlocks() + 12.0 * paths_.termCount() + 80.0 * paths_.count();
}

void FirstOrderSolver::restart() {
  triangles_.dropIdle();
  paths_.tidy(x_);
  stepScales_.assign(x_.size(), 1);
  paths_.addUses(stepScales_);
  for (float& scale : stepScales_) scale = 1 / scale;
  triangles_.setStepScales(stepScales_);

  anchor_ = x_;
  extrapolated_.resize(x_.size());
  triangles_.moveAnchor();
  paths_.moveAnchor();
  layers_->restart(variables_, x_, stepScales_);

  // Each shard has its own gradient to clear and add up, so it must have well more than that to do.
  const double shardWork = std::max(kLeastShardWork, 0.5 * static_cast<double>(x_.size()));
  shardCount_ = static_cast<int>(
      std::bit_floor(static_cast<unsigned>(std::clamp<double>(workOfStep() / shardWork, 1, kMostShards))));
  gradients_.assign(x_.size() * shardCount_, 0);
  std::copy(rowCosts_.begin(), rowCosts_.end(), gradients_.begin());
  layerChanges_.resize(static_cast<std::size_t>(shardCount_) * layers_->movingLayers() * kernels::kTile);
}

void FirstOrderSolver::iterate(int count, const Job& job) {
  for (int done = 0; done + 1 < count && !job.shouldStop(); ++done) {
    const float share = (static_cast<float>(done) + 1) / (static_cast<float>(done) + 2);
    step({2 * share, -share, 1 - share}, job.workers());
    if (done % kStepsBetweenTriangleScans == 0)
      triangles_.activateViolated(extrapolated_.data(), job.workers());
  }
  // A plain step puts x back in [0, 1] and makes the multipliers non-negative.
  step({1, 0, 0}, job.workers());
}

void FirstOrderSolver::step(kernels::Mix mix, Workers& workers) {
  const double length = 0.99 * layers_->stepShare();
  kernels::PrimalStep primal{.stepScale = stepScales_.data(),
                             .step = static_cast<float>(length / primalWeight_),
                             .mix = mix,
                             .x = x_.data(),
                             .anchor = anchor_.data(),
                             .extrapolated = extrapolated_.data(),
                             .gradients = gradients_.data(),
                             .gradientCount = shardCount_,
                             .gradientStride = x_.size()};
  layers_->describe(primal);
  workers.run(shardCount_, [&](int shard, int /*thread*/) {
    const Slice tiles(x_.size() / kernels::kTile, shard, shardCount_);
    kernels::PrimalStep part = primal;
    part.beginTile = tiles.begin;
    part.endTile = tiles.end;
    part.layerChange = layerChanges_.data() + layerChanges_.size() / shardCount_ * shard;
    kernels::primalStep(part);
  });
  const auto dualStep = static_cast<float>(length * primalWeight_);
  layers_->step(layerChanges_, dualStep, mix);
  workers.run(shardCount_, [&](int shard, int /*thread*/) {
    float* gradient = gradients_.data() + x_.size() * shard;
    triangles_.step(shard, shardCount_, extrapolated_.data(), dualStep, mix, gradient);
    paths_.step(shard, shardCount_, extrapolated_.data(), dualStep, mix, gradient);
  });
  work_ += workOfStep();
}

// Moves the primal weight towards the ratio of the distances that the two sides have just travelled.
void FirstOrderSolver::rebalance() {
  double primal = 0;
  for (std::size_t index = 0; index < x_.size(); ++index) {
    primal += (x_[index] - anchor_[index]) * (x_[index] - anchor_[index]) / stepScales_[index];
  }
  const double dual =
      triangles_.distanceFromAnchor() + paths_.distanceFromAnchor() + layers_->distanceFromAnchor();
  if (primal > 0 && dual > 0) {
    primalWeight_ *= std::clamp(std::sqrt(std::sqrt(dual / primal) / primalWeight_), 0.1, 10.0);
  }
}

std::vector<double> FirstOrderSolver::layerMultipliers() const {
  std::vector<double> multipliers = layers_->multipliers();
  for (double& multiplier : multipliers) multiplier = std::max(multiplier, 0.0);
  return multipliers;
}

DualSolution FirstOrderSolver::dualSolution() const {
  // In units of the mean cost.
  constexpr float kNegligibleMultiplier = 1e-4F;
  const std::vector<double> multipliers = layerMultipliers();
  BoundSum sum(table_, multipliers, p_);
  DualSolution dual;
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    auto [together, apart] = variables_.endCosts(variable, multipliers);
    apart += variable < rowCosts_.size() ? unit_ * rowCosts_[variable] : 0;
    sum.add(std::min(together, apart));
    const auto [u, v] = variables_.ends(variable);
    dual.pairs.push_back({u, v, sum.scaled(apart - together)});
  }
  dual.bound = sum.value();
  triangles_.listActive(kNegligibleMultiplier, dual.rows);
  paths_.listActive(kNegligibleMultiplier, dual.rows);
  return dual;
}

void FirstOrderSolver::offerBound(Bracket& bracket) {
  rowCosts_.assign(x_.size(), 0);
  triangles_.addRowCosts(rowCosts_);
  paths_.addRowCosts(rowCosts_);
  const std::vector<double> multipliers = layerMultipliers();
  BoundSum sum(table_, multipliers, p_);
  for (VariableId variable = 0; variable < variables_.count(); ++variable) {
    const auto [together, apart] = variables_.endCosts(variable, multipliers);
    sum.add(std::min(together, apart + unit_ * rowCosts_[variable]));
  }
  bracket.offerBound(sum.value(), multipliers);
}

void FirstOrderSolver::separate(const Job& job, Bracket& bracket) {
  std::vector<Ticks> lengths(variableOfEdge_.size());
  for (std::size_t edge = 0; edge < lengths.size(); ++edge)
    lengths[edge] = toTicks(x_[variableOfEdge_[edge]], 1e-6);
  // Few rows a round: most violated paths are mended by the rows for their neighbours.
  const SeparationLimits limits{.violation = 1e-6, .pathsPerPair = 2, .pairsPerNode = 5, .round = round_};
  const Separation separation = separatePaths(variables_, x_, lengths, dense_, limits, job);
  bracket.offerMetric(separation.metric);
  if (!separation.metric) return;
  for (NodeId node = 0; node < table_.nodeCount(); ++node) {
    work_ += (kStepsOfReachedNode + 2.0 * table_.edges().size() / table_.nodeCount()) *
             separation.metric->near(node).size();
  }
  std::vector<VariableId> row;
  for (const PathInequality& inequality : separation.violated) {
    row.assign(1, variables_.variableOf(inequality.u, inequality.v));
    for (const PairTable::EdgeId edge : inequality.path) row.push_back(variableOfEdge_[edge]);
    paths_.add(row);
  }
  x_.resize(kernels::wholeTiles(variables_.count()), 1);
}

}  // namespace lamina
