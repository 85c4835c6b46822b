#include "engine/search/branch_and_cut.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "engine/model/disjoint_sets.h"
#include "engine/rounding/random_balls.h"
#include "engine/search/branching_rule.h"
#include "engine/search/multilevel.h"
#include "engine/search/partition_cuts.h"

namespace lamina {
namespace {

constexpr double kWorkPerSimplexUnit = 15;
constexpr double kIntegral = 1e-6;
constexpr std::size_t kMostOpenNodes = 5'000'000;
// A round of cuts is slow if it closes less than this share of the gap. The root's cuts serve the whole
// tree, so it is more patient.
constexpr double kSlowShare = 0.05;
constexpr double kSlowShareAtRoot = 0.003;
constexpr int kSlowRoundsAtRoot = 8;
constexpr int kIdleRoundsOfCut = 5;
constexpr int kMostPartitionCuts = 200;

struct Fixing {
  VariableId variable;
  bool apart;
};

// What a node of the tree fixes beyond its parent.
struct Fixings {
  std::shared_ptr<const Fixings> parent;
  std::vector<Fixing> own;
};

struct TreeNode {
  double bound = 0;
  std::shared_ptr<const Fixings> inherited;
  std::optional<Fixing> branch;  // Empty at the root.
  double shift = 0;              // How far the branch moves its variable.

  bool operator<(const TreeNode& other) const { return bound > other.bound; }
};

class TreeSearch {
 public:
  TreeSearch(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, double workLimit,
             const Job& job)
      : space_(space),
        table_(space.table()),
        grid_(grid),
        best_(std::move(incumbent)),
        workLimit_(workLimit),
        job_(job),
        floor_(norm(table_.floor(), space.p())),
        program_(table_, space.p(), best_.score.objective - floor_, job),
        rule_(table_.edges().size()) {}

  Proof run() {
    std::optional<TreeNode> node = TreeNode{.bound = floor_};
    while (node) {
      job_.reports().reportLowerBound(grid_.roundUp(lowestBound(*node)));
      std::optional<TreeNode> child;
      if (node->bound < cutoff() && !process(*node, child))
        return {best_.clustering, lowestBound(*node), false, work()};
      node = std::move(child);
      if (node || open_.empty()) continue;
      node = open_.top();
      open_.pop();
    }
    return {best_.clustering, best_.score.objective, true, work()};
  }

 private:
  enum class Verdict { Pruned, Open, Interrupted };

  double cutoff() const { return grid_.boundThatProves(best_.score.objective); }
  double work() const { return kWorkPerSimplexUnit * program_.work() + otherWork_; }
  bool mustEnd() const { return job_.shouldStop() || work() > workLimit_ || open_.size() > kMostOpenNodes; }
  double lowestBound(const TreeNode& node) const {
    return std::min({node.bound, open_.empty() ? kInfinity : open_.top().bound, best_.score.objective});
  }

  // Returns false if interrupted. Otherwise the node is pruned, or branched with `child` to go on with.
  bool process(TreeNode& node, std::optional<TreeNode>& child) {
    ++nodeCount_;
    if (!applyFixings(node)) return true;
    const Verdict verdict = tighten(node);
    if (verdict != Verdict::Open) return verdict == Verdict::Pruned;
    offer(togetherWhere([&](VariableId edge) { return program_.x()[edge] < kIntegral; }));
    if (node.bound >= cutoff()) return true;

    const auto fixings = std::make_shared<const Fixings>(Fixings{node.inherited, fixByReducedCost(node)});
    const std::vector<VariableId> fractional = freeEdges(kIntegral);
    const std::vector<VariableId> free = freeEdges(-1);
    if (free.empty()) {
      offer(togetherWhere([&](VariableId edge) { return program_.fixing(edge) == false; }));
      return true;
    }
    // With nothing fractional, only GLPK's precision keeps the node open, and any edge will do.
    const std::optional<VariableId> edge =
        fractional.empty() ? heaviest(free) : rule_.choose(program_, fractional, cutoff());
    if (!edge) return false;
    const double x = program_.x()[*edge];
    TreeNode together{node.bound, fixings, Fixing{*edge, false}, x};
    TreeNode apart{node.bound, fixings, Fixing{*edge, true}, 1 - x};
    open_.push(x > 0.5 ? together : apart);
    child = x > 0.5 ? apart : together;
    return true;
  }

  // Returns false if no clustering has these fixings. If one has, the linear program is feasible too.
  bool applyFixings(const TreeNode& node) {
    std::vector<std::optional<bool>> wanted(program_.variables().count());
    if (node.branch) wanted[node.branch->variable] = node.branch->apart;
    for (const Fixings* level = node.inherited.get(); level != nullptr; level = level->parent.get()) {
      for (const Fixing& fixing : level->own) wanted[fixing.variable] = fixing.apart;
    }
    DisjointSets joined(table_.nodeCount());
    for (const bool apart : {false, true}) {
      for (NodeId u = 0; u < table_.nodeCount(); ++u) {
        for (const auto& [v, variable] : program_.variables().partners(u)) {
          if (wanted[variable] != apart) continue;
          if (apart && joined.find(u) == joined.find(v)) return false;
          if (!apart) joined.unite(u, v);
        }
      }
    }
    for (VariableId variable = 0; variable < wanted.size(); ++variable)
      program_.fix(variable, wanted[variable]);
    otherWork_ += 50.0 * static_cast<double>(wanted.size());
    return true;
  }

  // Solves and cuts while that pays.
  Verdict tighten(TreeNode& node) {
    const bool isRoot = !node.branch;
    int slowRounds = 0;
    for (int round = 0;; ++round) {
      if (mustEnd()) return Verdict::Interrupted;
      const double before = node.bound;
      const MetricProgram::Outcome outcome = solveAndCertify(node);
      if (outcome == MetricProgram::Outcome::Stopped) return Verdict::Interrupted;
      if (round == 0 && node.branch)
        rule_.record(node.branch->variable, node.branch->apart, node.shift,
                     std::min(node.bound, cutoff()) - before);
      if (node.bound >= cutoff()) return Verdict::Pruned;
      if (outcome != MetricProgram::Outcome::Optimal) return Verdict::Open;
      if (isRoot) job_.reports().reportLowerBound(grid_.roundUp(node.bound));

      const double gap = cutoff() - node.bound;
      const bool slow = node.bound - before < (isRoot ? kSlowShareAtRoot : kSlowShare) * gap;
      slowRounds = slow && round > 0 ? slowRounds + 1 : 0;
      const Separation separation =
          program_.separate({.violation = 1e-5, .pairsPerNode = 10, .round = round});
      if (!separation.metric) return Verdict::Interrupted;
      otherWork_ += 300.0 * program_.variables().count();
      const bool integral = freeEdges(kIntegral).empty();
      const bool tailsOff = !integral && slowRounds >= (isRoot ? kSlowRoundsAtRoot : 1);
      if (!tailsOff && addCuts(separation, gap, node.bound > before)) continue;
      if (isRoot || nodeCount_ % 16 == 0) searchFrom(*separation.metric);
      return Verdict::Open;
    }
  }

  MetricProgram::Outcome solveAndCertify(TreeNode& node) {
    for (const double limit : {cutoff(), kInfinity}) {
      const double iterationsLeft = (workLimit_ - work()) / kWorkPerSimplexUnit / program_.workOfIteration();
      const auto outcome = program_.solve(limit, static_cast<int>(std::clamp(iterationsLeft, 1.0, 1e9)));
      if (outcome == MetricProgram::Outcome::Stopped) return outcome;
      certificate_ = program_.certify();
      node.bound = std::max(node.bound, certificate_.bound);
      if (outcome != MetricProgram::Outcome::ReachedLimit || node.bound >= cutoff()) return outcome;
    }
    return MetricProgram::Outcome::ReachedLimit;
  }

  bool addCuts(const Separation& separation, double gap, bool boundRose) {
    // Only while the bound rises, or the same cuts could come and go for ever.
    if (boundRose) program_.dropIdleCuts(kIdleRoundsOfCut);
    bool added = program_.addTangent(0.02 * gap);
    if (separation.violated.size() < table_.nodeCount())
      added |= addPartitionCuts(program_, kMostPartitionCuts) > 0;
    for (const PathInequality& inequality : separation.violated) program_.addPath(inequality);
    return added || !separation.violated.empty();
  }

  std::vector<Fixing> fixByReducedCost(const TreeNode& node) {
    std::vector<Fixing> fixed;
    if (node.branch) fixed.push_back(*node.branch);
    for (VariableId variable = 0; variable < certificate_.reducedCosts.size(); ++variable) {
      const double cost = certificate_.reducedCosts[variable];
      if (program_.fixing(variable) || certificate_.bound + std::abs(cost) * (1 - 1e-12) < cutoff()) continue;
      fixed.push_back({variable, cost < 0});
      program_.fix(variable, cost < 0);
    }
    return fixed;
  }

  // Those that are not fixed, and more than `margin` away from both 0 and 1.
  std::vector<VariableId> freeEdges(double margin) const {
    std::vector<VariableId> edges;
    for (VariableId edge = 0; edge < table_.edges().size(); ++edge) {
      const double x = program_.x()[edge];
      if (!program_.fixing(edge) && (margin < 0 || std::min(x, 1 - x) > margin)) edges.push_back(edge);
    }
    return edges;
  }

  VariableId heaviest(const std::vector<VariableId>& edges) const {
    const auto weight = [&](VariableId edge) {
      double sum = 0;
      for (const double net : program_.variables().net(edge)) sum += std::abs(net);
      return sum;
    };
    return *std::max_element(edges.begin(), edges.end(),
                             [&](VariableId a, VariableId b) { return weight(a) < weight(b); });
  }

  template <typename Joins>
  Solution togetherWhere(const Joins& joins) {
    DisjointSets clusters(table_.nodeCount());
    for (VariableId edge = 0; edge < table_.edges().size(); ++edge) {
      if (joins(edge)) clusters.unite(table_.edges()[edge].u, table_.edges()[edge].v);
    }
    otherWork_ += 2.0 * table_.pairCount();
    return space_.solution(clusters.clustering());
  }

  void searchFrom(const Metric& metric) {
    Multilevel multilevel(space_, random_, job_);
    offer(multilevel.polish(space_.solution(roundByRandomBalls(metric, random_)), 2));
    otherWork_ += multilevel.work();
  }

  void offer(Solution solution) {
    if (!solution.score.beats(best_.score)) return;
    best_ = std::move(solution);
    job_.reports().reportClustering(best_.clustering, best_.score.objective);
  }

  const SearchSpace& space_;
  const PairTable& table_;
  const ObjectiveGrid& grid_;
  Solution best_;
  double workLimit_;
  const Job& job_;
  double floor_;
  MetricProgram program_;
  MetricProgram::Certificate certificate_;
  BranchingRule rule_;
  Random random_{1};
  std::priority_queue<TreeNode> open_;
  std::int64_t nodeCount_ = 0;
  double otherWork_ = 0;
};

}  // namespace

Proof branchAndCut(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, double workLimit,
                   const Job& job) {
  return TreeSearch(space, grid, std::move(incumbent), workLimit, job).run();
}

}  // namespace lamina
