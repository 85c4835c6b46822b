#include "engine/relax/path_separation.h"

#include <algorithm>
#include <tuple>

#include "engine/model/random.h"

namespace lamina {
namespace {

// A path is taken if it is longer than the shortest by at most this share of the pair's violation.
constexpr double kDetourShare = 0.7;

// Orders a pair's paths: the shorter first, then that of fewer edges, then by a hash that changes each round,
// so that equal paths take turns.
struct PathRank {
  Ticks length;
  int hops;
  std::uint64_t hash;

  bool operator<(const PathRank& other) const {
    return std::tie(length, hops, hash) < std::tie(other.length, other.hops, other.hash);
  }
};

// One thread's search for violated paths, from one source at a time.
class PathFinder {
 public:
  PathFinder(const PairVariables& variables, std::span<const float> x, const SeparationLimits& limits)
      : variables_(variables), x_(x), limits_(limits), fromSource_(variables.table().nodeCount(), 1) {}

  std::vector<PathInequality> find(const ShortestPaths& paths) {
    const NodeId u = paths.source();
    for (const auto& partner : variables_.partners(u)) fromSource_[partner.node] = x_[partner.variable];
    targets_.clear();
    for (const NodeId v : paths.reached()) {
      const double violation = fromSource_[v] - fromTicks(paths.distance(v));
      // Each pair is searched from one of its ends in a round, and from the other in the next.
      const bool fromThisEnd = ((u + v + limits_.round) % 2 == 0) == (u < v);
      if (v == u || !fromThisEnd || violation <= limits_.violation) continue;
      const double repulsion = variables_.table().repulsion(u, v);
      // Short paths first: their rows are cheaper, and each tightens more.
      if (repulsion > 0) targets_.emplace_back(-violation * repulsion / (paths.hops(v) * paths.hops(v)), v);
    }
    if (targets_.size() > limits_.pairsPerNode) {
      std::nth_element(targets_.begin(), targets_.begin() + limits_.pairsPerNode, targets_.end());
      targets_.resize(limits_.pairsPerNode);
    }
    std::vector<PathInequality> found;
    for (const auto& target : targets_) addPathsTo(target.second, paths, found);
    for (const auto& partner : variables_.partners(u)) fromSource_[partner.node] = 1;
    return found;
  }

 private:
  // Paths that differ in their last edge let the pair's repulsion spread over several routes at once.
  void addPathsTo(NodeId v, const ShortestPaths& paths, std::vector<PathInequality>& found) {
    const NodeId u = paths.source();
    const double shortest = fromTicks(paths.distance(v));
    const double longestWanted = shortest + kDetourShare * (fromSource_[v] - shortest);
    lastSteps_.clear();
    for (const PairTable::Link& link : variables_.table().links(v)) {
      const Ticks length = paths.distance(link.node) + paths.length(link.edge);
      if (link.node == u || fromTicks(length) > longestWanted) continue;
      const std::uint64_t hash =
          Random::mix(Random::mix(link.edge + (std::uint64_t{1} << 32) * u) + limits_.round);
      lastSteps_.emplace_back(PathRank{length, paths.hops(link.node), hash}, link);
    }
    std::sort(lastSteps_.begin(), lastSteps_.end(),
              [](const auto& a, const auto& b) { return a.first < b.first; });
    int wanted = limits_.pathsPerPair;
    for (const auto& lastStep : lastSteps_) {
      PathInequality inequality{u, v};
      NodeId node = lastStep.second.node;
      inequality.path.reserve(paths.hops(node) + 1);
      inequality.path.push_back(lastStep.second.edge);
      for (; node != u && node != v; node = paths.back(node).node)
        inequality.path.push_back(paths.back(node).edge);
      if (node == v) continue;
      found.push_back(std::move(inequality));
      if (--wanted == 0) return;
    }
  }

  const PairVariables& variables_;
  std::span<const float> x_;
  SeparationLimits limits_;
  std::vector<float> fromSource_;
  std::vector<std::pair<double, NodeId>> targets_;
  std::vector<std::pair<PathRank, PairTable::Link>> lastSteps_;
};

}  // namespace

Separation separatePaths(const PairVariables& variables, std::span<const float> x,
                         std::span<const Ticks> lengths, const std::vector<bool>& dense,
                         const SeparationLimits& limits, const Job& job) {
  std::vector<std::optional<PathFinder>> finders(job.workers().threadCount());
  // Collected by source, so that their order does not depend on the threads.
  std::vector<std::vector<PathInequality>> bySource(variables.table().nodeCount());
  Separation separation;
  separation.metric =
      closure(variables.table(), lengths, dense, job, [&](const ShortestPaths& paths, int thread) {
        if (!finders[thread]) finders[thread].emplace(variables, x, limits);
        bySource[paths.source()] = finders[thread]->find(paths);
      });
  for (auto& found : bySource) std::move(found.begin(), found.end(), std::back_inserter(separation.violated));
  return separation;
}

}  // namespace lamina
