#include "engine/exact/branch_and_cut.h"

#include <algorithm>
#include <deque>
#include <queue>

#include "engine/exact/node_solver.h"
#include "engine/model/budget.h"

namespace lamina {
namespace {

constexpr std::size_t kMostOpenNodes = 5'000'000;
// The tree is searched by this many workers whatever the thread count. Each dives on its own for a fixed
// amount of work, and only then do they share nodes and clusterings, so the search is the same in every run.
constexpr int kTreeWorkerCount = 2;
constexpr double kFirstSyncInterval = 0.005 * kGigastep;
constexpr double kLongestSyncInterval = 0.25 * kGigastep;
constexpr double kIntervalOverWorkSoFar = 0.05;

struct HasHigherBound {
  bool operator()(const TreeNode& a, const TreeNode& b) const { return a.bound > b.bound; }
};

// Goes depth first, where one linear program differs least from the last.
struct TreeWorker {
  NodeSolver solver;
  std::vector<TreeNode> stack;
  bool interrupted = false;

  // Works on until it is past `nextSync`.
  void dive(double nextSync, double workLimit) {
    try {
      do {
        const std::optional<std::vector<TreeNode>> children = solver.process(stack.back(), workLimit);
        interrupted = !children;
        if (!children) return;
        stack.pop_back();
        stack.insert(stack.end(), children->begin(), children->end());
      } while (!stack.empty() && solver.work() < nextSync && !solver.isOutdated());
    } catch (const SimplexError&) {
      interrupted = true;
    }
  }
};

class TreeSearch {
 public:
  TreeSearch(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, const Job& job)
      : grid_(grid), job_(job) {
    workers_.push_back({{space, grid, std::move(incumbent), job}});
  }

  Proof run(const WarmStart& warmStart, double budget) {
    TreeWorker& first = workers_.front();
    first.stack.push_back(first.solver.root(warmStart));
    first.dive(0, budget);
    work_ = first.solver.work();
    while (shareFindings() && !open_.empty() && work_ < budget && open_.size() < kMostOpenNodes &&
           !isOutdated()) {
      while (workers_.size() < kTreeWorkerCount) workers_.push_back({first.solver});
      diveTogether(budget);
    }
    return {first.solver.best().clustering, lowestBound(), open_.empty(), work_};
  }

  bool isOutdated() const { return workers_.front().solver.isOutdated(); }

 private:
  double lowestBound() const {
    const NodeSolver& solver = workers_.front().solver;
    return std::min(open_.empty() ? kInfinity : solver.withoutOffsets(open_.top().bound),
                    solver.best().score.objective);
  }

  // Returns false if a worker was interrupted.
  bool shareFindings() {
    for (TreeWorker& worker : workers_) {
      for (const TreeWorker& other : workers_) worker.solver.offer(other.solver.best());
      for (TreeNode& node : worker.stack) open_.push(std::move(node));
      worker.stack.clear();
    }
    if (!open_.empty() && open_.top().bound >= workers_.front().solver.cutoff()) open_ = {};
    job_.reports().reportLowerBound(
        std::min(grid_.roundUp(lowestBound()), workers_.front().solver.best().score.objective));
    return std::ranges::none_of(workers_, &TreeWorker::interrupted);
  }

  // Each worker gets several nodes, the lowest on top, so that it is not left idle when its first dive ends.
  void diveTogether(double budget) {
    constexpr std::size_t kMostNodesDealt = 64;
    for (std::size_t dealt = 0; dealt < kMostNodesDealt && !open_.empty(); ++dealt, open_.pop()) {
      std::vector<TreeNode>& stack = workers_[dealt % workers_.size()].stack;
      stack.insert(stack.begin(), open_.top());
    }
    const double interval =
        std::clamp(kIntervalOverWorkSoFar * work_, kFirstSyncInterval, kLongestSyncInterval);
    std::vector<double> spent(workers_.size());
    job_.workers().run(static_cast<int>(workers_.size()), [&](int index, int /*thread*/) {
      TreeWorker& worker = workers_[index];
      const double before = worker.solver.work();
      if (!worker.stack.empty()) worker.dive(before + interval, before + budget - work_);
      spent[index] = worker.solver.work() - before;
    });
    work_ += norm(spent, 1);
  }

  const ObjectiveGrid& grid_;
  const Job& job_;
  std::deque<TreeWorker> workers_;
  std::priority_queue<TreeNode, std::vector<TreeNode>, HasHigherBound> open_;
  double work_ = 0;
};

}  // namespace

Proof branchAndCut(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent,
                   const WarmStart& warmStart, double budget, const Job& job) {
  Proof proof{incumbent.clustering, norm(space.table().floor(), space.p())};
  try {
    // A better clustering may change the offsets, and with them every bound in the tree.
    while (!grid.proves(proof.bound, incumbent.score.objective)) {
      TreeSearch search(space, grid, incumbent, job);
      const Proof found = search.run(warmStart, budget - proof.work);
      proof = {found.clustering, std::max(proof.bound, found.bound), found.closed, proof.work + found.work};
      if (proof.closed || !search.isOutdated()) return proof;
      incumbent = space.solution(proof.clustering);
    }
  } catch (const SimplexError&) {
    return proof;
  }
  return {proof.clustering, incumbent.score.objective, true, proof.work};
}

}  // namespace lamina
