#include "engine/exact/node_solver.h"

#include <algorithm>
#include <cmath>

#include "engine/exact/layer_offsets.h"
#include "engine/exact/partition_cuts.h"
#include "engine/local_search/multilevel.h"
#include "engine/model/disjoint_sets.h"
#include "engine/rounding/random_balls.h"

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfFixedVariable = 50;
constexpr double kStepsOfScoredPair = 2;
constexpr double kStepsOfSeparatedVariable = 300;

constexpr double kIntegral = 1e-6;
// A round of cuts is slow if it closes less than this share of the gap. The root's cuts serve the whole
// tree, so it is more patient.
constexpr double kSlowShare = 0.05;
constexpr double kSlowShareAtRoot = 0.003;
constexpr int kSlowRoundsAtRoot = 8;
// An integral solution is cut off however slowly that goes, but not for ever.
constexpr int kMostSlowRounds = 100;
constexpr int kIdleRoundsOfCut = 5;
constexpr int kMostPartitionCuts = 200;
constexpr double kShareOfGapWorthTangent = 0.02;
constexpr int kNodesBetweenRoundings = 16;
// A pair that weighs more than the incumbent is fixed at the root, so the simplex need not see how much more.
constexpr double kHeaviestOverObjective = 2;

}  // namespace

NodeSolver::NodeSolver(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent,
                       const Job& job)
    : space_(space),
      table_(space.table()),
      grid_(grid),
      job_(job),
      best_(std::move(incumbent)),
      offsets_(layerOffsetsToBeat(best_.score.objective, space, grid)),
      cutoff_(grid.boundThatProves(best_.score.objective)),
      simplex_(job),
      program_(simplex_, table_, space.p(), best_.score.objective - norm(table_.floor(), space.p()), job,
               kHeaviestOverObjective * best_.score.objective, offsets_),
      rule_(table_.edges().size()) {}

NodeSolver::NodeSolver(const NodeSolver& other)
    : space_(other.space_),
      table_(other.table_),
      grid_(other.grid_),
      job_(other.job_),
      best_(other.best_),
      offsets_(other.offsets_),
      cutoff_(other.cutoff_),
      outdated_(other.outdated_),
      simplex_(other.simplex_),
      program_(simplex_, other.program_),
      rule_(other.rule_),
      random_(2),
      sharedVariables_(other.sharedVariables_),
      nodeCount_(other.nodeCount_),
      otherWork_(other.otherWork_) {}

// The incumbent caps every layer's disagreement, so a pair that alone would break the cap is fixed too.
TreeNode NodeSolver::root(const WarmStart& warmStart) {
  for (const std::vector<WarmStart::Pair>& row : warmStart.rows) {
    Cut cut;
    for (const auto& [u, v] : row)
      cut.terms.push_back({program_.variableOf(u, v), cut.terms.empty() ? 1.0 : -1.0});
    program_.addCut(std::move(cut));
  }
  const auto breaksCap = [&](int layer, double net) {
    return table_.floor()[layer] + std::abs(net) >= cutoff();
  };
  Fixings fixings;
  for (NodeId u = 0; u < table_.nodeCount(); ++u) {
    for (auto pair = table_.firstPair(u); pair < table_.firstPair(u + 1); ++pair) {
      for (const auto& [layer, net] : table_.entries(pair)) {
        if (net != 0 && breaksCap(layer, net))
          fixings.own.push_back({program_.variableOf(u, table_.partner(pair)), net < 0});
      }
    }
  }
  for (const auto& [u, v] : warmStart.together) {
    if (const auto variable = program_.variables().find(u, v)) fixings.own.push_back({*variable, false});
  }
  for (const auto& [u, v] : warmStart.apart) {
    if (const auto variable = program_.variables().find(u, v)) fixings.own.push_back({*variable, true});
  }
  sharedVariables_ = program_.variables().count();
  return {norm(table_.floor(), space_.p()), std::make_shared<const Fixings>(std::move(fixings))};
}

std::optional<std::vector<TreeNode>> NodeSolver::process(TreeNode& node, double workLimit) {
  const std::vector<TreeNode> none;
  ++nodeCount_;
  if (node.bound >= cutoff() || !applyFixings(node)) return none;
  const Verdict verdict = tighten(node, workLimit);
  if (verdict == Verdict::Interrupted) return std::nullopt;
  if (verdict == Verdict::Pruned) return none;
  offer(togetherWhere([&](VariableId edge) { return program_.x()[edge] < kIntegral; }));
  if (node.bound >= cutoff()) return none;

  if (!node.branch) sharedVariables_ = program_.variables().count();
  const auto fixings = std::make_shared<const Fixings>(Fixings{node.inherited, fixByReducedCost(node)});
  const std::vector<VariableId> fractional = freeEdges(kIntegral);
  const std::vector<VariableId> free = freeEdges(-1);
  if (free.empty()) {
    offer(togetherWhere([&](VariableId edge) { return program_.fixing(edge) == false; }));
    return none;
  }
  // With nothing fractional, only the simplex's precision keeps the node open, and any edge will do.
  const std::int64_t iterationsBefore = simplex_.iterations();
  const VariableId edge =
      fractional.empty() ? heaviest(free) : rule_.choose(program_, simplex_, fractional, cutoff());
  otherWork_ += static_cast<double>(simplex_.iterations() - iterationsBefore) * program_.workOfIteration();
  const double x = program_.x()[edge];
  const TreeNode together{node.bound, fixings, Fixing{edge, false}, x};
  const TreeNode apart{node.bound, fixings, Fixing{edge, true}, 1 - x};
  return x > 0.5 ? std::vector{together, apart} : std::vector{apart, together};
}

// Fixes what follows by transitivity too. Returns false if no clustering has these fixings; if one has, the
// linear program is feasible.
bool NodeSolver::applyFixings(const TreeNode& node) {
  const PairVariables& variables = program_.variables();
  std::vector<Fixing> all;
  if (node.branch) all.push_back(*node.branch);
  for (const Fixings* level = node.inherited.get(); level != nullptr; level = level->parent.get())
    all.insert(all.end(), level->own.begin(), level->own.end());
  DisjointSets joined(table_.nodeCount());
  for (const auto& [variable, apart] : all) {
    if (!apart) joined.unite(variables.ends(variable).first, variables.ends(variable).second);
  }
  const auto setsOf = [&](VariableId variable) -> std::pair<NodeId, NodeId> {
    return std::minmax(
        {joined.find(variables.ends(variable).first), joined.find(variables.ends(variable).second)});
  };
  std::vector<std::pair<NodeId, NodeId>> parted;
  for (const auto& [variable, apart] : all) {
    if (!apart) continue;
    parted.push_back(setsOf(variable));
    if (parted.back().first == parted.back().second) return false;
  }
  std::sort(parted.begin(), parted.end());
  for (VariableId variable = 0; variable < variables.count(); ++variable) {
    const auto sets = setsOf(variable);
    const bool together = sets.first == sets.second;
    const bool isFixed = together || std::binary_search(parted.begin(), parted.end(), sets);
    program_.fix(variable, isFixed ? std::optional(!together) : std::nullopt);
  }
  otherWork_ += kStepsOfFixedVariable * variables.count();
  return true;
}

// Solves and cuts while that pays.
NodeSolver::Verdict NodeSolver::tighten(TreeNode& node, double workLimit) {
  const bool isRoot = !node.branch;
  int slowRounds = 0;
  for (int round = 0;; ++round) {
    if (job_.shouldStop() || work() > workLimit) return Verdict::Interrupted;
    const double before = node.bound;
    const MetricProgram::Outcome outcome = solveAndCertify(node, workLimit);
    if (outcome == MetricProgram::Outcome::Stopped) return Verdict::Interrupted;
    if (round == 0 && node.branch)
      rule_.record(node.branch->variable, node.branch->apart, node.shift,
                   std::min(node.bound, cutoff()) - before);
    if (node.bound >= cutoff()) return Verdict::Pruned;
    if (work() > workLimit) return Verdict::Interrupted;
    if (outcome != MetricProgram::Outcome::Optimal) return Verdict::Open;
    if (isRoot) job_.reports().reportLowerBound(grid_.roundUp(withoutOffsets(node.bound)));

    const double gap = cutoff() - node.bound;
    const bool slow = node.bound - before < (isRoot ? kSlowShareAtRoot : kSlowShare) * gap;
    slowRounds = slow && round > 0 ? slowRounds + 1 : 0;
    const Separation separation = program_.separate({.violation = 1e-5, .pairsPerNode = 10, .round = round});
    if (!separation.metric) return Verdict::Interrupted;
    otherWork_ += kStepsOfSeparatedVariable * program_.variables().count();
    const int patience = freeEdges(kIntegral).empty() ? kMostSlowRounds : isRoot ? kSlowRoundsAtRoot : 1;
    if (slowRounds < patience && addCuts(separation, gap, node.bound > before)) continue;
    if (isRoot || nodeCount_ % kNodesBetweenRoundings == 0) searchFrom(*separation.metric);
    return Verdict::Open;
  }
}

MetricProgram::Outcome NodeSolver::solveAndCertify(TreeNode& node, double workLimit) {
  for (const double limit : {cutoff(), kInfinity}) {
    const auto outcome = program_.solve(limit, workLimit - work());
    if (outcome == MetricProgram::Outcome::Stopped) return outcome;
    certificate_ = program_.certify();
    node.bound = std::max(node.bound, certificate_.bound);
    const bool endedEarly =
        outcome == MetricProgram::Outcome::ReachedLimit || outcome == MetricProgram::Outcome::Infeasible;
    if (!endedEarly || node.bound >= cutoff()) return outcome;
  }
  return MetricProgram::Outcome::ReachedLimit;
}

bool NodeSolver::addCuts(const Separation& separation, double gap, bool boundRose) {
  // Only while the bound rises, or the same cuts could come and go for ever.
  if (boundRose) program_.dropIdleCuts(kIdleRoundsOfCut);
  bool added = program_.addTangent(kShareOfGapWorthTangent * gap);
  if (separation.violated.size() < table_.nodeCount())
    added |= addPartitionCuts(program_, kMostPartitionCuts) > 0;
  for (const PathInequality& inequality : separation.violated) program_.addPath(inequality);
  return added || !separation.violated.empty();
}

std::vector<Fixing> NodeSolver::fixByReducedCost(const TreeNode& node) {
  std::vector<Fixing> fixed;
  if (node.branch) fixed.push_back(*node.branch);
  const auto count = std::min<std::size_t>(certificate_.reducedCosts.size(), sharedVariables_);
  for (VariableId variable = 0; variable < count; ++variable) {
    const double cost = certificate_.reducedCosts[variable];
    if (program_.fixing(variable) || certificate_.bound + std::abs(cost) * (1 - 1e-12) < cutoff()) continue;
    fixed.push_back({variable, cost < 0});
    program_.fix(variable, cost < 0);
  }
  return fixed;
}

// Those that are not fixed, and more than `margin` away from both 0 and 1.
std::vector<VariableId> NodeSolver::freeEdges(double margin) const {
  std::vector<VariableId> edges;
  for (VariableId edge = 0; edge < table_.edges().size(); ++edge) {
    const double x = program_.x()[edge];
    if (!program_.fixing(edge) && (margin < 0 || std::min(x, 1 - x) > margin)) edges.push_back(edge);
  }
  return edges;
}

VariableId NodeSolver::heaviest(const std::vector<VariableId>& edges) const {
  const auto weight = [&](VariableId edge) {
    double sum = 0;
    for (const double net : program_.variables().net(edge)) sum += std::abs(net);
    return sum;
  };
  return *std::max_element(edges.begin(), edges.end(),
                           [&](VariableId a, VariableId b) { return weight(a) < weight(b); });
}

template <typename Joins>
Solution NodeSolver::togetherWhere(const Joins& joins) {
  DisjointSets clusters(table_.nodeCount());
  for (VariableId edge = 0; edge < table_.edges().size(); ++edge) {
    if (joins(edge)) clusters.unite(table_.edges()[edge].u, table_.edges()[edge].v);
  }
  otherWork_ += kStepsOfScoredPair * table_.pairCount();
  return space_.solution(clusters.clustering());
}

void NodeSolver::searchFrom(const Metric& metric) {
  Multilevel multilevel(space_, random_, job_);
  offer(multilevel.polish(space_.solution(roundByRandomBalls(metric, random_)), 2));
  otherWork_ += multilevel.work();
}

void NodeSolver::offer(const Solution& solution) {
  if (!solution.score.beats(best_.score)) return;
  best_ = solution;
  outdated_ = layerOffsetsToBeat(best_.score.objective, space_, grid_) != offsets_;
  if (!outdated_) cutoff_ = grid_.boundThatProves(best_.score.objective);
  job_.reportClustering(best_.clustering, best_.score.objective);
}

}  // namespace lamina
