#pragma once

#include <memory>
#include <optional>

#include "engine/exact/branching_rule.h"
#include "engine/exact/warm_start.h"
#include "engine/local_search/search_space.h"
#include "engine/model/objective_grid.h"
#include "engine/model/random.h"
#include "engine/relax/clp_program.h"

namespace lamina {

struct Fixing {
  VariableId variable;
  bool apart;
};

/// What a node of the tree fixes beyond its parent.
struct Fixings {
  std::shared_ptr<const Fixings> parent;
  std::vector<Fixing> own;
};

/// A set of clusterings in the tree of branch and cut: those that agree with some fixings.
struct TreeNode {
  double bound = 0;  ///< On the layers with their offsets.
  std::shared_ptr<const Fixings> inherited;
  std::optional<Fixing> branch;  ///< Empty at the root.
  double shift = 0;              ///< How far the branch moves its variable.
};

/// Bounds and branches one node of the tree after another, with a linear program of its own.
class NodeSolver {
 public:
  NodeSolver(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, const Job& job);
  /// The two may then solve each other's nodes.
  NodeSolver(const NodeSolver& other);
  NodeSolver& operator=(const NodeSolver&) = delete;

  TreeNode root(const WarmStart& warmStart);
  /// Raises the node's bound, and returns its children, the likelier last. It has none if it holds nothing
  /// better than best(). Empty if the job stopped or work() passed `workLimit` first. Throws SimplexError.
  std::optional<std::vector<TreeNode>> process(TreeNode& node, double workLimit);

  const Solution& best() const { return best_; }
  void offer(const Solution& solution);
  /// A node with a bound of this or more holds nothing better than best().
  double cutoff() const { return cutoff_; }
  /// What a node's bound says of the objective itself, for the clusterings that beat best().
  double withoutOffsets(double bound) const { return bound - norm(offsets_, kInfinity); }
  /// Whether best() calls for other offsets than the program has. The cutoff then stays where it was.
  bool isOutdated() const { return outdated_; }
  double work() const { return program_.work() + otherWork_; }

 private:
  enum class Verdict { Pruned, Open, Interrupted };

  bool applyFixings(const TreeNode& node);
  Verdict tighten(TreeNode& node, double workLimit);
  MetricProgram::Outcome solveAndCertify(TreeNode& node, double workLimit);
  bool addCuts(const Separation& separation, double gap, bool boundRose);
  std::vector<Fixing> fixByReducedCost(const TreeNode& node);
  std::vector<VariableId> freeEdges(double margin) const;
  VariableId heaviest(const std::vector<VariableId>& edges) const;
  template <typename Joins>
  Solution togetherWhere(const Joins& joins);
  void searchFrom(const Metric& metric);

  const SearchSpace& space_;
  const PairTable& table_;
  const ObjectiveGrid& grid_;
  const Job& job_;
  Solution best_;
  std::vector<double> offsets_;
  double cutoff_;
  bool outdated_ = false;
  ClpProgram simplex_;
  MetricProgram program_;
  MetricProgram::Certificate certificate_;
  BranchingRule rule_;
  Random random_{1};
  // Those of the root have the same numbers in every copy, so only they may be fixed.
  VariableId sharedVariables_ = 0;
  std::int64_t nodeCount_ = 0;
  double otherWork_ = 0;
};

}  // namespace lamina
