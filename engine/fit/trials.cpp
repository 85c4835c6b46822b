#include "engine/fit/trials.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "engine/fit/dependence.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/schedule.h"

namespace lamina {
namespace {

// What a trial costs, for budgets: for each edge, and for each pair or node of the layers' sum. That is
// slower once it outgrows the cache.
constexpr double kStepsOfDescribedEdge = 30;
constexpr double kStepsOfCachedPair = 100;
constexpr double kStepsOfUncachedPair = 400;
constexpr double kPairsInCache = 5e5;
// From all apart, and from groups under like settings. A network that affords only the fewest trials gets
// one.
constexpr int kColdPasses = 4;
constexpr int kWarmPasses = 2;

double repetitionIn(const ScaledLayers& scaled, Evidence evidence, std::uint64_t seed, const Job& job) {
  // Below this it is not worth a search for groups.
  constexpr double kSlight = 1.1;
  if (repetitionOf(scaled.network(), evidence, {}) < kSlight) return 1;
  evidence.weightScale = WeightScale::Log;
  return repetitionOf(scaled.network(), evidence,
                      quickGroups(ModularityGraph().under(scaled, evidence), {}, kWarmPasses, seed, job));
}

// As summedGraph(makeInstance(network, evidence)), in a fraction of the time.
LevelGraph sumOf(const ScaledLayers& scaled, const Evidence& evidence) {
  GraphSum sum(scaled.network().nodeCount());
  std::vector<double> degreeOf;
  for (int index = 0; index < evidence.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included || setting.weight == 0) continue;
    const ScaledLayer& layer = scaled.at(index, evidence.scaleOf(index));
    const double forWeight = setting.weight * layer.forEdges.total;
    const double againstWeight = setting.weight * layer.againstEdges.total;
    for (const auto& [u, v, share] : layer.forEdges.edges) sum.addLink(u, v, forWeight * share);
    for (const auto& [u, v, share] : layer.againstEdges.edges) sum.addLink(u, v, -againstWeight * share);
    double degrees = 0;
    for (const NodeMass& entry : layer.forEdges.degrees) degrees += entry.mass;
    const double rate = degrees > 0 ? evidence.resolution * 2 * forWeight / degrees : 0;
    sum.addMasses(layer.forEdges.degrees, rate);
    if (layer.unobserved.empty()) continue;
    degreeOf.assign(scaled.network().nodes.size(), 0);
    for (const auto& [node, degree] : layer.forEdges.degrees) degreeOf[node] = degree;
    for (const auto& [u, v] : layer.unobserved) sum.addLink(u, v, rate * degreeOf[u] * degreeOf[v]);
  }
  return sum.graph();
}

}  // namespace

double stepsOfTrialOn(const Network& network, const Evidence& evidence) {
  double edges = 1;
  for (std::size_t index = 0; index < network.layers.size(); ++index)
    edges += evidence.layer(index).included ? static_cast<double>(network.layers[index].edges.size()) : 0;
  const double pairs =
      network.nodeCount() + std::min(edges, static_cast<double>(pairsAmong(network.nodeCount())));
  return kStepsOfDescribedEdge * edges +
         (pairs < kPairsInCache ? kStepsOfCachedPair : kStepsOfUncachedPair) * pairs;
}

const LevelGraph& ModularityGraph::under(const ScaledLayers& scaled, const Evidence& evidence) {
  // The link of an unobserved pair gives its charge back, so it depends on the resolution.
  const bool allObserved = std::ranges::all_of(scaled.network().layers,
                                               [](const Layer& layer) { return layer.unobserved.empty(); });
  if (evidence_ && evidence_->resolution > 0 && allObserved && evidence_->layers == evidence.layers &&
      evidence_->weightScale == evidence.weightScale) {
    graph_.charges = charges_;
    for (MissingPairs::Charge& charge : graph_.charges)
      charge.repulsion *= evidence.resolution / evidence_->resolution;
    return graph_;
  }
  graph_ = {};
  graph_ = sumOf(scaled, evidence_.emplace(evidence));
  charges_ = graph_.charges;
  return graph_;
}

Trials::Trials(const Network& network, const Evidence& described, std::uint64_t seed, const Job& job)
    : layers_(network, described),
      seed_(seed),
      job_(job),
      affordable_(schedule::kFitTrials.rounds(stepsOfTrialOn(network, described))),
      restarts_(schedule::kRestarts.rounds(stepsOfTrialOn(network, described))),
      description_(network, described, repetitionIn(layers_, described, seed, job)) {}

void Trials::giveUpIfNothingCanForm() const {
  if (!anyWasFormed_) job_.throwIfStopped();
}

Trial Trials::run(Evidence evidence, const Clustering& near, ModularityGraph& graph, bool isCareful) {
  const int passes = affordable_ == schedule::kFitTrials.fewestRounds ? 1
                     : near.empty()                                   ? kColdPasses
                                                                      : kWarmPasses;
  Trial trial{std::move(evidence)};
  giveUpIfNothingCanForm();
  const LevelGraph& sum = graph.under(layers_, trial.evidence);
  giveUpIfNothingCanForm();
  trial.groups = bestAfterRestarts(sum, quickGroups(sum, near, passes, seed_, job_),
                                   isCareful ? restarts_ : 0, seed_, job_);
  trial.isFormed = !near.empty() || !job_.shouldStop();
  if (trial.isFormed) anyWasFormed_ = true;
  giveUpIfNothingCanForm();
  trial.saving = description_.saving(trial.groups);

  const std::scoped_lock lock(mutex_);
  job_.reports().setFraction(++done_ / static_cast<double>(affordable_));
  if (!shownSaving_ || trial.saving > *shownSaving_) {
    shownSaving_ = trial.saving;
    job_.showClustering(trial.groups);
  }
  return trial;
}

double asSetting(double value) {
  std::array<char, 32> digits{};
  const char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::scientific, 2)
          .ptr;
  std::from_chars(digits.data(), end, value);
  return value;
}

}  // namespace lamina
