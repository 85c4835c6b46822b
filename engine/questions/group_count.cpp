#include "engine/questions/group_count.h"

#include <cmath>
#include <sstream>

#include "engine/fit/trials.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

// Quick searches find the neighbourhood, and full runs, which may differ from them a little, settle it.
struct Bisection {
  double firstStep;
  int mostTries;
};
constexpr Bisection kQuickBisection{2, 30};
constexpr Bisection kFullBisection{1.04, 8};
constexpr int kPassesOfProbe = 5;
constexpr double kShareOfTimeForProbes = 0.5;
constexpr double kLeastResolution = 1e-6;
constexpr double kMostResolution = 1e6;

// Past some resolution groups fall apart into lone nodes, and so become fewer again.
bool isTooFine(const Clustering& clustering, int wanted, NodeId alwaysAlone) {
  const int groups = groupCount(clustering);
  return groups > wanted ||
         2 * (clusterCount(clustering) - groups - alwaysAlone) > std::ssize(clustering) - alwaysAlone;
}

NodeId nodesWithoutAttraction(const Network& network, const Evidence& evidence) {
  std::vector<bool> attracted(network.nodes.size());
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included || setting.negative || setting.weight == 0) continue;
    for (const Edge& edge : network.layers[index].edges) {
      if (edge.positive > 0) attracted[edge.u] = attracted[edge.v] = true;
    }
  }
  return static_cast<NodeId>(std::count(attracted.begin(), attracted.end(), false));
}

// Steps grow until the count is passed, and the interval is then halved. Returns the resolution tried last
// or, if the count is never passed, the first that came as near.
template <typename ClusteringAt>
double bisect(double resolution, Bisection bisection, int wanted, NodeId alwaysAlone, const Job& job,
              const ClusteringAt& clusteringAt) {
  double coarse = 0;
  double fine = kInfinity;
  double step = bisection.firstStep;
  std::map<int, double> firstWithCount;
  for (int tries = 1;; ++tries) {
    const Clustering clustering = clusteringAt(resolution);
    const double first = firstWithCount.try_emplace(groupCount(clustering), resolution).first->second;
    const bool tooFine = isTooFine(clustering, wanted, alwaysAlone);
    if ((groupCount(clustering) == wanted && !tooFine) || tries == bisection.mostTries || job.shouldStop())
      return resolution;
    (tooFine ? fine : coarse) = resolution;
    const double next = asSetting(coarse == 0        ? fine / step
                                  : std::isinf(fine) ? coarse * step
                                                     : std::sqrt(coarse * fine));
    if (next < kLeastResolution || next > kMostResolution) return first;
    if (next <= coarse || next >= fine) return resolution;
    resolution = next;
    step = std::min(step * step, kQuickBisection.firstStep);
  }
}

std::string countAt(int groups, double resolution) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << groups << (groups == 1 ? " group" : " groups") << " at a resolution of " << resolution;
  return text.str();
}

std::string noticeOf(const std::map<int, double>& resolutionsOfCounts, int wanted, const Run& run) {
  const int groups = groupCount(run.result.clustering);
  if (groups == wanted)
    return "As asked, there " + std::string(groups == 1 ? "is " : "are ") +
           countAt(groups, run.evidence.resolution) + ".";
  std::string text =
      "No resolution that was tried gives " + std::to_string(wanted) + " groups. The nearest: ";
  const auto above = resolutionsOfCounts.upper_bound(wanted);
  if (above != resolutionsOfCounts.begin())
    text += countAt(std::prev(above)->first, std::prev(above)->second);
  if (above != resolutionsOfCounts.end())
    text += (above != resolutionsOfCounts.begin() ? ", and " : "") + countAt(above->first, above->second);
  return text + ".";
}

}  // namespace

Run seekGroupCount(const Network& network, const Evidence& evidence, const Options& options, int wanted,
                   Control& control, const std::function<Run(const Evidence&, const Options&)>& solveAt) {
  if (wanted < 1) throw InputError("the number of groups must be 1 or more");
  if (!describe(evidence.rule).usesResolution) {
    throw InputError("the number of groups is set through the resolution, which " +
                     std::string(describe(evidence.rule).name) +
                     " evidence lacks; fitted, modularity and balanced evidence have one");
  }
  const auto at = [&](double resolution) {
    Evidence changed = evidence;
    changed.resolution = resolution;
    return changed;
  };
  const NodeId alwaysAlone = nodesWithoutAttraction(network, evidence);
  control.setPhase("Seeking the resolution");
  Workers one(1);
  const double start = std::clamp(evidence.resolution, kLeastResolution, kMostResolution);
  const Job job(control, one, options.timeLimit);
  const Job probing = job.withShareOfTimeLeft(kShareOfTimeForProbes);
  std::map<double, Clustering> probes;
  const double near = bisect(start, kQuickBisection, wanted, alwaysAlone, probing, [&](double resolution) {
    return probes[resolution] = quickGroups(summedGraph(makeInstance(network, at(resolution))), {},
                                            kPassesOfProbe, options.seed, probing);
  });

  std::optional<Run> nearest;
  std::map<int, double> resolutionsOfCounts;
  const auto distanceOf = [&](const Run& run) {
    return std::abs(groupCount(run.result.clustering) - wanted);
  };
  bisect(near, kFullBisection, wanted, alwaysAlone, job, [&](double resolution) {
    Options ofTry = options;
    if (options.timeLimit) ofTry.timeLimit = std::max(*options.timeLimit - job.seconds(), 0.0);
    if (options.timeLimit && options.start.empty()) ofTry.start = probes[resolution];
    Run run = solveAt(at(resolution), ofTry);
    Clustering clustering = run.result.clustering;
    resolutionsOfCounts.try_emplace(groupCount(clustering), resolution);
    if (!nearest || distanceOf(run) < distanceOf(*nearest)) nearest = std::move(run);
    return clustering;
  });
  Run run = std::move(nearest).value_or(Run{});
  run.result.options = options;
  run.result.seconds = job.seconds();
  run.result.notices.push_back(noticeOf(resolutionsOfCounts, wanted, run));
  return run;
}

}  // namespace lamina
