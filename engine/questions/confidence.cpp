// A node's confidence is how often it is in its cluster when the study is repeated. A *repeat* draws the
// observations anew, moves the resolution a little, and searches afresh.
#include <algorithm>
#include <array>
#include <atomic>
#include <map>
#include <numeric>

#include "engine/analysis/comparison.h"
#include "engine/fit/resampling.h"
#include "engine/fit/structure.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/schedule.h"
#include "engine/questions/checks.h"
#include "engine/questions/timed.h"

namespace lamina {
namespace {

// What a repeat costs for each link and mass, for budgets.
constexpr double kStepsOfRepeatedLink = 100;
constexpr int kPassesOfRepeat = 2;
// The resolution moves by up to these shares of its margin. A higher one also splits groups along the luck of
// the draw, so it moves less that way.
constexpr double kDoubtDown = 0.45;
constexpr double kDoubtUp = 0.2;
// A cluster comes back in a repeat if Jaccard's index of the two is above this. A cluster that is halved or
// merged with its like does not, and one can come back as only one other.
constexpr double kLeastOverlap = 2.0 / 3;

// Pairs within clusters weigh a times their charge on average, and those between clusters b times. Only a
// factor on the charges between b and a can tell the two apart, and the margin is the way from 1 to
// the nearer of them. In a sparse network it is nearly 1.
double marginOfResolution(const LevelGraph& graph, const Clustering& clustering) {
  const JoinedWeight within = joinedWeight(graph, clustering);
  const JoinedWeight all = joinedWeight(graph);
  double margin = 1;
  if (within.charges > 0) margin = std::min(margin, within.gain() / within.charges);
  if (all.charges > within.charges)
    margin = std::min(margin, (within.gain() - all.gain()) / (all.charges - within.charges));
  return std::max(margin, 0.0);
}

// How one repeat's clusters compare with the run's.
struct Repeat {
  // By node: its own cluster, if that has come back with it; or else the cluster that it has joined; or
  // kNoCluster if it has split off.
  std::vector<ClusterId> places;
  std::vector<double> overlaps;  // By cluster: Jaccard's index with the repeat's most like it.
  bool wasMade = false;

  Repeat() = default;
  Repeat(const Clustering& run, const Clustering& repeat) : overlaps(clusterCount(run)), wasMade(true) {
    const std::vector<NodeId> sizes = clusterSizes(run);
    const std::vector<NodeId> repeatSizes = clusterSizes(repeat);
    std::vector<ClusterId> returned(repeatSizes.size(), kNoCluster);
    std::vector<std::array<Flow, 2>> largest(repeatSizes.size());
    for (Flow flow : flows(run, repeat)) {
      const double overlap =
          flow.nodes / static_cast<double>(sizes[flow.from] + repeatSizes[flow.to] - flow.nodes);
      overlaps[flow.from] = std::max(overlaps[flow.from], overlap);
      if (overlap > kLeastOverlap) returned[flow.to] = flow.from;
      for (Flow& kept : largest[flow.to]) {
        if (flow.nodes > kept.nodes) std::swap(flow, kept);
      }
    }
    for (NodeId node = 0; node < run.size(); ++node) {
      const auto& [first, second] = largest[repeat[node]];
      const Flow& other = first.from == run[node] ? second : first;
      const bool hasJoined = 2 * other.nodes > sizes[other.from] || (other == first && other.nodes > 0);
      places.push_back(returned[repeat[node]] == run[node] ? run[node] : hasJoined ? other.from : kNoCluster);
    }
  }
};

Confidence summaryOf(const std::vector<Repeat>& repeats, const Clustering& clustering,
                     const LevelGraph& graph, const Structure& structure) {
  const auto count = static_cast<double>(repeats.size());
  const double most = chanceOfGroups(structure);
  Confidence confidence{.structure = structure, .repeats = static_cast<int>(repeats.size())};
  for (ClusterId cluster = 0; cluster < repeats[0].overlaps.size(); ++cluster) {
    double sum = 0;
    for (const Repeat& repeat : repeats) sum += repeat.overlaps[cluster];
    confidence.stabilities.push_back(std::min(sum / count, most));
  }
  for (NodeId node = 0; node < clustering.size(); ++node) {
    std::map<ClusterId, int> visits;
    for (const Repeat& repeat : repeats) ++visits[repeat.places[node]];
    // A node without edges is alone in every repeat, but nothing is known of its place.
    confidence.ofNodes.push_back(
        graph.links(node).empty() ? 0 : std::min(visits[clustering[node]] / count, most));
    visits[clustering[node]] = visits[kNoCluster] = 0;
    const auto& [runnerUp, times] =
        *std::ranges::max_element(visits, {}, [](const auto& entry) { return entry.second; });
    confidence.runnersUp.push_back(confidence.ofNodes[node] < Confidence::kSure && times > 0 ? runnerUp
                                                                                             : kNoCluster);
  }
  return confidence;
}

LevelGraph constrained(LevelGraph graph, const Constraints& constraints) {
  if (constraints.empty()) return graph;
  GraphSum sum(graph.nodeCount());
  sum.add(graph);
  sum.add(constraints);
  return sum.graph();
}

// The repeats move the resolution in turn from its lowest to its highest. Taken with this stride, the first
// few are spread over that whole range, so they can stand for all if time runs out.
int strideThrough(int count) {
  constexpr double kGoldenSection = 0.382;
  int stride = std::max(static_cast<int>(kGoldenSection * count), 1);
  while (std::gcd(stride, count) != 1) ++stride;
  return stride;
}

}  // namespace

Confidence confidenceOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                        std::uint64_t seed, const Job& job) {
  requireCanonical(network, clustering);
  evidence.constraints.validate(network.nodeCount(), network.nodes);
  job.reports().setPhase("Comparing with chance");
  Structure structure = testStructure(network, evidence, seed, job);

  job.reports().setPhase("Repeating the study");
  const Resampler resampler(network, evidence, Resampler::Signals::InStretches,
                            [](const Network& drawn, const Evidence& layers, GraphSum& sum) {
                              sum.add(makeInstance(drawn, layers));
                            });
  structure.resampled = resampler.description();
  const LevelGraph whole = resampler.whole();
  const double margin = describe(evidence.rule).usesResolution ? marginOfResolution(whole, clustering) : 0;
  const auto links = static_cast<double>(1 + whole.allLinks.size() + whole.masses.entries.size());
  const int count = schedule::kRepeats.rounds(kStepsOfRepeatedLink * links + resampler.stepsOfDraw());
  std::vector<Repeat> repeats(count);
  std::atomic<int> done = 0;
  const int stride = strideThrough(count);
  job.workers().run(count, [&](int turn, int /*thread*/) {
    if (job.shouldStop()) return;
    const int index = turn * stride % count;
    Random random(seed, index);
    LevelGraph graph = resampler.graphOf(resampler.bootstrap(random));
    const double shift = -kDoubtDown + (kDoubtDown + kDoubtUp) * (index + 0.5) / count;
    for (MissingPairs::Charge& charge : graph.charges) charge.repulsion *= 1 + shift * margin;
    graph = constrained(std::move(graph), evidence.constraints);
    // The run's search was far longer than a repeat's can be, so its answer competes with a fresh one.
    const Clustering fresh = quickGroups(graph, {}, kPassesOfRepeat, random.next(), job);
    const Clustering near = quickGroups(graph, clustering, 1, random.next(), job);
    if (job.shouldStop()) return;  // The searches may not have ended.
    const Clustering& found =
        joinedWeight(graph, fresh).gain() >= joinedWeight(graph, near).gain() ? fresh : near;
    repeats[index] = Repeat(clustering, found);
    job.reports().setFraction(++done / static_cast<double>(count));
  });
  if (done < schedule::kRepeats.fewestRounds) throw Cancelled();
  std::erase_if(repeats, [](const Repeat& repeat) { return !repeat.wasMade; });
  return summaryOf(repeats, clustering, constrained(whole, evidence.constraints), structure);
}

Confidence confidenceOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                        const Options& options, Control& control) {
  Workers workers(options.threads);
  Confidence confidence = confidenceOf(network, evidence, clustering, options.seed, Job(control, workers));
  control.throwIfStopped();
  return confidence;
}

}  // namespace lamina
