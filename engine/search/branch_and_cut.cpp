#include "engine/search/branch_and_cut.h"

#include <algorithm>
#include <deque>
#include <queue>

#include "engine/model/work.h"
#include "engine/search/node_solver.h"

namespace lamina {
namespace {

constexpr std::size_t kMostOpenNodes = 5'000'000;
// The tree is searched by this many divers whatever the thread count. Each dives on its own for a fixed
// amount of work, and only then do they share nodes and clusterings, so the search is the same in every run.
constexpr int kDiverCount = 2;
constexpr double kFirstStint = 0.005 * work::kSecond;
constexpr double kLongestStint = 0.25 * work::kSecond;
constexpr double kStintOverWorkSoFar = 0.05;

struct HasHigherBound {
  bool operator()(const TreeNode& a, const TreeNode& b) const { return a.bound > b.bound; }
};

// Goes depth first, where one linear program differs least from the last.
struct Diver {
  NodeSolver solver;
  std::vector<TreeNode> stack;
  bool interrupted = false;

  // Works on until it is past `stintEnd`.
  void dive(double stintEnd, double workLimit) {
    try {
      do {
        const std::optional<std::vector<TreeNode>> children = solver.process(stack.back(), workLimit);
        interrupted = !children;
        if (!children) return;
        stack.pop_back();
        stack.insert(stack.end(), children->begin(), children->end());
      } while (!stack.empty() && solver.work() < stintEnd && !solver.isOutdated());
    } catch (const SimplexError&) {
      interrupted = true;
    }
  }
};

class TreeSearch {
 public:
  TreeSearch(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent, const Job& job)
      : grid_(grid), job_(job) {
    divers_.push_back({{space, grid, std::move(incumbent), job}});
  }

  Proof run(const HeadStart& headStart, double budget) {
    Diver& first = divers_.front();
    first.stack.push_back(first.solver.root(headStart));
    first.dive(0, budget);
    work_ = first.solver.work();
    while (shareFindings() && !open_.empty() && work_ < budget && open_.size() < kMostOpenNodes &&
           !isOutdated()) {
      while (divers_.size() < kDiverCount) divers_.push_back({first.solver});
      diveTogether(budget);
    }
    return {first.solver.best().clustering, lowestBound(), open_.empty(), work_};
  }

  bool isOutdated() const { return divers_.front().solver.isOutdated(); }

 private:
  double lowestBound() const {
    const NodeSolver& solver = divers_.front().solver;
    return std::min(open_.empty() ? kInfinity : solver.withoutHandicaps(open_.top().bound),
                    solver.best().score.objective);
  }

  // Returns false if a diver was interrupted.
  bool shareFindings() {
    for (Diver& diver : divers_) {
      for (const Diver& other : divers_) diver.solver.offer(other.solver.best());
      for (TreeNode& node : diver.stack) open_.push(std::move(node));
      diver.stack.clear();
    }
    if (!open_.empty() && open_.top().bound >= divers_.front().solver.cutoff()) open_ = {};
    job_.reports().reportLowerBound(
        std::min(grid_.roundUp(lowestBound()), divers_.front().solver.best().score.objective));
    return std::ranges::none_of(divers_, &Diver::interrupted);
  }

  // Each diver gets several nodes, the lowest on top, so that it is not left idle when its first dive ends.
  void diveTogether(double budget) {
    constexpr std::size_t kMostNodesDealt = 64;
    for (std::size_t dealt = 0; dealt < kMostNodesDealt && !open_.empty(); ++dealt, open_.pop()) {
      std::vector<TreeNode>& stack = divers_[dealt % divers_.size()].stack;
      stack.insert(stack.begin(), open_.top());
    }
    const double stint = std::clamp(kStintOverWorkSoFar * work_, kFirstStint, kLongestStint);
    std::vector<double> spent(divers_.size());
    job_.workers().run(static_cast<int>(divers_.size()), [&](int index, int /*thread*/) {
      Diver& diver = divers_[index];
      const double before = diver.solver.work();
      if (!diver.stack.empty()) diver.dive(before + stint, before + budget - work_);
      spent[index] = diver.solver.work() - before;
    });
    work_ += norm(spent, 1);
  }

  const ObjectiveGrid& grid_;
  const Job& job_;
  std::deque<Diver> divers_;
  std::priority_queue<TreeNode, std::vector<TreeNode>, HasHigherBound> open_;
  double work_ = 0;
};

}  // namespace

Proof branchAndCut(const SearchSpace& space, const ObjectiveGrid& grid, Solution incumbent,
                   const HeadStart& headStart, double budget, const Job& job) {
  Proof proof{incumbent.clustering, norm(space.table().floor(), space.p())};
  try {
    // A better clustering may change the handicaps, and with them every bound in the tree.
    while (!grid.proves(proof.bound, incumbent.score.objective)) {
      TreeSearch search(space, grid, incumbent, job);
      const Proof found = search.run(headStart, budget - proof.work);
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
