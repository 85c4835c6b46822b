#include "engine/questions/group_count.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/trials.h"

namespace lamina {
namespace {

constexpr int kMostTries = 20;
constexpr int kPasses = 4;
constexpr int kRestarts = 2;
constexpr double kFirstStep = 1.3;
constexpr double kLongestStep = 4;
// Resolutions nearer to each other than this ratio differ by luck alone.
constexpr double kFinestStep = 1.02;
constexpr double kLeastResolution = 1e-6;
constexpr double kMostResolution = 1e6;

NodeId nodesInGroups(const Clustering& clustering, NodeId leastSize) {
  NodeId nodes = 0;
  for (const NodeId size : clusterSizes(clustering)) nodes += size >= leastSize ? size : 0;
  return nodes;
}

}  // namespace

// Steps grow until the count is passed, and the interval is then halved.
std::pair<double, Clustering> seekGroupCount(Ladder& ladder, double start, int wanted, NodeId leastSize,
                                             const Job& job) {
  const NodeId canBeGrouped = nodesInGroups(ladder.groupsAt(kLeastResolution, {}, 1, 0, job), leastSize);
  double coarse = 0;
  double fine = kInfinity;
  double step = kFirstStep;
  double resolution = std::clamp(start, kLeastResolution, kMostResolution);
  std::pair<double, Clustering> nearest{start, {}};
  std::tuple<bool, bool, int> leastMiss;
  for (int tries = 0; tries < kMostTries && !job.shouldStop(); ++tries) {
    const Clustering groups = ladder.groupsAt(resolution, nearest.second, kPasses, kRestarts, job);
    if (job.shouldStop()) break;  // Its search may not have ended.
    const int count = countGroups(groups, leastSize);
    // Past some resolution groups fall apart into crumbs, and so become fewer again.
    const bool fallsApart = 2 * nodesInGroups(groups, leastSize) < canBeGrouped;
    const std::tuple miss{fallsApart, count < wanted, std::abs(count - wanted)};
    if (tries == 0 || miss < leastMiss)
      std::tie(leastMiss, nearest) = std::pair(miss, std::pair(resolution, groups));
    if (count == wanted && !fallsApart) break;
    (count > wanted || fallsApart ? fine : coarse) = resolution;
    resolution = asSetting(coarse == 0        ? fine / step
                           : std::isinf(fine) ? coarse * step
                                              : std::sqrt(coarse * fine));
    if (resolution < kLeastResolution || resolution > kMostResolution || fine < kFinestStep * coarse) break;
    step = std::min(step * step, kLongestStep);
  }
  return nearest;
}

}  // namespace lamina
