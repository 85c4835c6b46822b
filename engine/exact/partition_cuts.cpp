#include "engine/exact/partition_cuts.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace lamina {
namespace {

constexpr int kLargestSmallSet = 3;
constexpr std::size_t kMostCutsAroundNode = 3;
constexpr double kLeastViolation = 0.02;
constexpr std::size_t kMostCandidates = 100;

struct TwoSets {
  std::vector<NodeId> s;
  std::vector<NodeId> t;
  double violation = 0;

  // The violation over the length of the row: how far the cut moves the solution.
  double depth() const {
    return violation / std::sqrt(static_cast<double>(pairsAmong(std::ssize(s) + std::ssize(t))));
  }
};

// Grows S and T greedily around one centre, from the closeness z = 1 − x of the variables.
class SetGrower {
 public:
  explicit SetGrower(const MetricProgram& program)
      : close_(program.variables().table().nodeCount()), lean_(close_.size()), used_(close_.size()) {
    for (NodeId node = 0; node < close_.size(); ++node) {
      for (const auto& partner : program.variables().partners(node)) {
        const float closeness = 1 - program.x()[partner.variable];
        if (closeness > 1e-6) close_[node].push_back({partner.node, closeness});
      }
    }
  }

  std::vector<NodeId> fractionalPartners(NodeId centre) const {
    std::vector<NodeId> partners;
    for (const auto& [node, closeness] : close_[centre]) {
      if (closeness < 1 - 1e-6 && partners.size() < kMostCandidates) partners.push_back(node);
    }
    return partners;
  }

  // The most violated sets met while S grows to `mostInS` nodes.
  TwoSets grow(NodeId centre, NodeId first, int mostInS) {
    TwoSets sets;
    TwoSets best;
    add(centre, true, sets);
    add(first, false, sets);
    while (true) {
      for (NodeId next = bestFor(false); next >= 0 && lean_[next] > 1e-6; next = bestFor(false))
        add(next, false, sets);
      if (sets.t.size() > sets.s.size() && sets.depth() > (best.s.empty() ? 0 : best.depth())) best = sets;
      const NodeId next = bestFor(true);
      if (sets.s.size() >= mostInS || next < 0 || -lean_[next] < 0.5) break;
      add(next, true, sets);
    }
    for (const NodeId node : touched_) {
      lean_[node] = 0;
      used_[node] = false;
    }
    touched_.clear();
    std::sort(best.s.begin(), best.s.end());
    std::sort(best.t.begin(), best.t.end());
    return best;
  }

 private:
  struct Closeness {
    NodeId node;
    float closeness;
  };

  void add(NodeId node, bool toS, TwoSets& sets) {
    (toS ? sets.s : sets.t).push_back(node);
    sets.violation += toS ? -lean_[node] - 1 : lean_[node];
    used_[node] = true;
    touched_.push_back(node);
    for (const auto& [other, closeness] : close_[node]) {
      if (lean_[other] == 0) touched_.push_back(other);
      lean_[other] += toS ? closeness : -closeness;
    }
  }

  NodeId bestFor(bool s) const {
    NodeId best = -1;
    for (const NodeId node : touched_) {
      if (!used_[node] && (best < 0 || (s ? lean_[node] < lean_[best] : lean_[node] > lean_[best])))
        best = node;
    }
    return best;
  }

  std::vector<std::vector<Closeness>> close_;
  std::vector<double> lean_;  // Closeness to S less closeness to T.
  std::vector<bool> used_;
  std::vector<NodeId> touched_;
};

Cut cutFor(const TwoSets& sets, MetricProgram& program) {
  Cut cut{.limit = static_cast<double>(sets.s.size())};
  std::vector<NodeId> nodes = sets.s;
  nodes.insert(nodes.end(), sets.t.begin(), sets.t.end());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double ofCloseness = (i < sets.s.size()) == (j < sets.s.size()) ? -1 : 1;
      cut.terms.push_back({program.variableOf(nodes[i], nodes[j]), -ofCloseness});
      cut.limit -= ofCloseness;
    }
  }
  return cut;
}

}  // namespace

int addPartitionCuts(MetricProgram& program, int most) {
  SetGrower grower(program);
  std::vector<TwoSets> found;
  std::set<std::pair<std::vector<NodeId>, std::vector<NodeId>>> seen;
  for (NodeId centre = 0; centre < program.variables().table().nodeCount(); ++centre) {
    std::vector<TwoSets> around;
    for (const NodeId first : grower.fractionalPartners(centre)) {
      TwoSets sets = grower.grow(centre, first, kLargestSmallSet);
      if (sets.violation > kLeastViolation && seen.emplace(sets.s, sets.t).second)
        around.push_back(std::move(sets));
    }
    std::stable_sort(around.begin(), around.end(),
                     [](const auto& a, const auto& b) { return a.depth() > b.depth(); });
    around.resize(std::min<std::size_t>(around.size(), kMostCutsAroundNode));
    std::move(around.begin(), around.end(), std::back_inserter(found));
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.depth() > b.depth(); });
  found.resize(std::min<std::size_t>(found.size(), most));
  for (const TwoSets& sets : found) program.addCut(cutFor(sets, program));
  return static_cast<int>(found.size());
}

}  // namespace lamina
