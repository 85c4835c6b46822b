// The groups are followed up and down a ladder of resolutions, each rung from the last. Levels are then
// chosen one by one so that every rung is like one of them, which favours those that persist.
#include <algorithm>
#include <cmath>

#include "engine/analysis/comparison.h"
#include "engine/fit/trials.h"
#include "engine/model/schedule.h"
#include "engine/questions/checks.h"
#include "engine/questions/ladder.h"
#include "engine/questions/timed.h"

namespace lamina {
namespace {

// The ladder reaches this many times the default resolution, and as far below it.
constexpr double kReachOfLadder = 12;
// What a rung costs for each link and mass, for budgets.
constexpr double kStepsOfRungLink = 30;
// A trial of the fit, for which restarts are budgeted, costs this many rungs.
constexpr double kTrialOverRung = 3;
// The default is the likeliest level, so rungs count by a bell curve around it, whose deviation is this
// ratio.
constexpr double kSpreadOfInterest = 2.5;
// Two clusterings with an adjusted Rand index from here on are the same level.
constexpr double kSameLevel = 0.8;
// Finer than this, groups are too small to tell from the luck of single edges.
constexpr double kLeastMeanSize = 4;
constexpr double kMostInOneGroup = 0.95;

NodeId groupedNodes(const Clustering& clustering) {
  return static_cast<NodeId>(clustering.size()) - (clusterCount(clustering) - groupCount(clustering));
}

// It has several groups, which hold most of the nodes that the default's groups hold.
bool isWorthShowing(const Clustering& clustering, NodeId groupedByDefault) {
  const int groups = groupCount(clustering);
  const NodeId grouped = groupedNodes(clustering);
  return groups > 1 && 2 * grouped > groupedByDefault && grouped >= kLeastMeanSize * groups &&
         clusterSizes(clustering).front() < kMostInOneGroup * grouped;
}

std::vector<Level> climbLadder(Ladder ladder, const Level& start, double ratio, int rungs, int restarts,
                               const Job& job) {
  const NodeId grouped = groupedNodes(start.clustering);
  std::vector<Level> found;
  Level last = start;
  for (int rung = 1; rung <= rungs && !job.shouldStop(); ++rung) {
    const double resolution = asSetting(start.resolution * std::pow(ratio, rung));
    last = {resolution, ladder.groupsAt(resolution, last.clustering, ratio > 1 ? 2 : 1, restarts, job)};
    if (job.shouldStop()) break;  // Its search may not have ended.
    job.reports().setFraction(rung / static_cast<double>(rungs));
    if (isWorthShowing(last.clustering, grouped)) {
      found.push_back(last);
    } else if (ratio < 1 || 2 * clusterSizes(last.clustering).front() < grouped) {
      break;
    }
  }
  return found;
}

using Likeness = std::vector<std::vector<double>>;

std::vector<int> chooseRungs(const std::vector<Level>& rungs, const Likeness& likeness, int start) {
  const auto interest = [&](int rung) {
    const double distance =
        std::log(rungs[rung].resolution / rungs[start].resolution) / std::log(kSpreadOfInterest);
    return std::exp(-distance * distance / 2);
  };
  std::vector<int> groups;
  groups.reserve(rungs.size());
  for (const Level& rung : rungs) groups.push_back(groupCount(rung.clustering));
  std::vector<int> chosen{start};
  std::vector<double> covered = likeness[start];
  while (chosen.size() < kMostLevels) {
    std::pair<double, int> best{0, -1};
    for (int rung = 0; rung < rungs.size(); ++rung) {
      // The number of groups must follow the resolution.
      const auto fitsBeside = [&](int other) { return (groups[rung] - groups[other]) * (rung - other) > 0; };
      if (covered[rung] >= kSameLevel || !std::ranges::all_of(chosen, fitsBeside)) continue;
      double gain = 0;
      for (int other = 0; other < rungs.size(); ++other)
        gain += interest(other) * std::max(likeness[rung][other] - covered[other], 0.0);
      best = std::max(best, {gain, rung});
    }
    if (best.second < 0) break;
    chosen.push_back(best.second);
    std::ranges::transform(covered, likeness[best.second], covered.begin(), std::ranges::max);
  }
  std::ranges::sort(chosen);
  return chosen;
}

}  // namespace

std::vector<Level> levelsOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                            std::uint64_t seed, const Job& job) {
  requireCanonical(network, clustering);
  job.reports().setPhase("Finding coarser and finer groups");
  job.throwIfStopped();
  Workers& workers = job.workers();
  Ladder ladder(network, evidence, seed, "levels are found");
  const Level start{evidence.resolution, clustering, evidence.resolution, evidence.resolution, true};
  const LevelGraph& graph = ladder.graphAt(evidence.resolution);
  const double stepsOfRung =
      kStepsOfRungLink * static_cast<double>(1 + graph.allLinks.size() + graph.masses.entries.size());
  const int count = schedule::kRungsOfLevels.rounds(stepsOfRung);
  const int restarts = schedule::kRestarts.rounds(kTrialOverRung * stepsOfRung);
  const double ratio = std::pow(kReachOfLadder, 1.0 / count);
  std::vector<Level> ways[2];
  workers.run(2, [&](int way, int /*thread*/) {
    ways[way] = climbLadder(ladder, start, way == 0 ? 1 / ratio : ratio, count, restarts, job);
  });
  if (ways[0].empty() && ways[1].empty()) job.throwIfStopped();
  std::vector<Level> rungs(ways[0].rbegin(), ways[0].rend());
  rungs.push_back(start);
  rungs.insert(rungs.end(), ways[1].begin(), ways[1].end());

  Likeness likeness(rungs.size(), std::vector<double>(rungs.size(), 1));
  workers.run(static_cast<int>(rungs.size()), [&](int first, int /*thread*/) {
    for (int second = 0; second < first; ++second)
      likeness[first][second] = likeness[second][first] =
          adjustedRandIndex(rungs[first].clustering, rungs[second].clustering);
  });
  std::vector<Level> levels;
  for (const int rung : chooseRungs(rungs, likeness, static_cast<int>(ways[0].size()))) {
    const auto lastLike = [&](int step) {
      int last = rung;
      while (last + step >= 0 && last + step < rungs.size() && likeness[rung][last + step] >= kSameLevel)
        last += step;
      return rungs[last].resolution;
    };
    levels.push_back(
        {rungs[rung].resolution, rungs[rung].clustering, lastLike(-1), lastLike(1), rungs[rung].isDefault});
  }
  return levels;
}

std::vector<Level> levelsOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                            const Options& options, Control& control) {
  Workers workers(options.threads);
  std::vector<Level> levels = levelsOf(network, evidence, clustering, options.seed, Job(control, workers));
  control.throwIfStopped();
  return levels;
}

}  // namespace lamina
