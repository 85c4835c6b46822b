#include "engine/search/multilevel.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "engine/model/work.h"
#include "engine/search/node_mover.h"

namespace lamina {
namespace {

constexpr double kUsualSoftness = 0.01;
constexpr double kPriorRateOfPass = 0.5;
constexpr double kHardeningOfPass = 0.3;

double workPerStep(const SearchSpace& space) {
  return static_cast<double>(space.graph().allLinks.size()) < work::kLinksInCache ? work::kCachedStep
                                                                                  : work::kUncachedStep;
}

Clustering commonRefinement(const Clustering& first, const Clustering& second) {
  std::unordered_map<std::uint64_t, ClusterId> numbers;
  Clustering refinement(first.size());
  for (std::size_t node = 0; node < first.size(); ++node) {
    const std::uint64_t both = (static_cast<std::uint64_t>(first[node]) << 32) | second[node];
    refinement[node] = numbers.try_emplace(both, numbers.size()).first->second;
  }
  return refinement;
}

}  // namespace

Clustering Multilevel::pass(Clustering clustering, Judge& judge, const Clustering& firstGroups) {
  const LevelGraph* graph = &space_.graph();
  Clustering levelNodeOf = singletons(graph->nodeCount());
  Clustering groups = firstGroups;
  while (true) {
    if (groups.empty()) {
      NodeMover mover(space_, *graph, std::move(clustering), judge, random_);
      mover.descend(job_);
      groups = mover.groups(job_);
      clustering = mover.clusters();
      work_ += workPerStep(space_) * mover.steps();
    }
    const ClusterId groupCount = renumberByCluster(groups, clustering);
    if (groupCount == graph->nodeCount() || job_.shouldStop()) break;
    Clustering clusterOfGroup(groupCount);
    for (NodeId node = 0; node < graph->nodeCount(); ++node) clusterOfGroup[groups[node]] = clustering[node];
    clustering = std::move(clusterOfGroup);
    renumber(clustering);
    for (NodeId& node : levelNodeOf) node = groups[node];
    work_ += work::kStepsOfContractedLink * workPerStep(space_) * static_cast<double>(graph->allLinks.size());
    LevelGraph& coarse = levels_[graph == &levels_[0] ? 1 : 0];
    graph->contract(groups, groupCount, coarse);
    graph = &coarse;
    groups.clear();
  }
  for (NodeId& node : levelNodeOf) node = clustering[node];
  return levelNodeOf;
}

Clustering Multilevel::moveNodes(Clustering clustering, Judge& judge) {
  NodeMover mover(space_, space_.graph(), std::move(clustering), judge, random_);
  mover.descend(job_);
  work_ += workPerStep(space_) * mover.steps();
  return mover.clusters();
}

Steering Multilevel::steeringAt(const Solution& solution, std::span<const double> prior,
                                double softness) const {
  const double avoidable = solution.score.objective - norm(space_.table().floor(), space_.p());
  const double least = 0.1 * space_.typicalWeight();
  return {space_.p(), solution.disagreements, std::max(softness * avoidable, least), prior};
}

Solution Multilevel::descend(Solution start, std::vector<double>& prior, double softness, int passes) {
  Solution best = start;
  Solution current = std::move(start);
  for (int done = 0; done < passes && !job_.shouldStop(); ++done) {
    Steering steering = steeringAt(current, prior, softness);
    SmoothJudge judge(steering, space_.p());
    Clustering found = pass(current.clustering, judge);
    // Moving groups leaves single nodes misplaced, which only a further pass would mend.
    Solution next =
        space_.solution(done + 1 < passes ? std::move(found) : moveNodes(std::move(found), judge));
    steering.adaptPrior(kPriorRateOfPass);
    prior = steering.prior();
    const bool settled = !std::isinf(space_.p()) && !next.score.beats(current.score);
    current = std::move(next);
    if (current.score.beats(best.score)) best = current;
    if (settled) break;
    softness *= kHardeningOfPass;
  }
  return best;
}

Solution Multilevel::shake(const Solution& start, std::span<const double> prior, double temperature,
                           int sweeps) {
  Steering steering = steeringAt(start, prior, kUsualSoftness);
  SmoothJudge judge(steering, space_.p());
  const double unit = space_.typicalWeight() * norm(judge.weights(), 1) / space_.layerCount();
  NodeMover mover(space_, space_.graph(), start.clustering, judge, random_);
  for (int sweep = 0; sweep < sweeps; ++sweep)
    mover.shake(temperature * unit * (sweeps - sweep) / sweeps, job_);
  work_ += workPerStep(space_) * mover.steps();
  return space_.solution(mover.clusters());
}

Solution Multilevel::recombine(const Solution& first, const Solution& second, std::span<const double> prior) {
  Steering steering = steeringAt(first, prior, kUsualSoftness);
  SmoothJudge judge(steering, space_.p());
  return space_.solution(
      pass(first.clustering, judge, commonRefinement(first.clustering, second.clustering)));
}

Solution Multilevel::polish(Solution start, int mostRounds) {
  for (int round = 0; round < mostRounds; ++round) {
    const Score before = start.score;
    for (const auto aim : {StrictJudge::Aim::Objective, StrictJudge::Aim::Total}) {
      if (job_.shouldStop() || (aim == StrictJudge::Aim::Total && space_.p() == 1)) continue;
      StrictJudge judge(start.disagreements, space_.p(), aim);
      Solution next = space_.solution(pass(start.clustering, judge));
      if (next.score.beats(start.score)) start = std::move(next);
    }
    if (!start.score.beats(before)) break;
  }
  return start;
}

}  // namespace lamina
