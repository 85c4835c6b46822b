#include "engine/fit.h"

#include <algorithm>
#include <deque>

#include "engine/fit/account.h"
#include "engine/fit/climb.h"
#include "engine/fit/dissent.h"
#include "engine/model/errors.h"
#include "engine/model/schedule.h"
#include "engine/model/subnetwork.h"

namespace lamina {
namespace {

// With fewer trials for each start than this, one climb changes the scales as it goes.
constexpr int kTrialsOfStart = 5;
// The best starts are tuned, as many as get this many trials each.
constexpr int kTrialsOfTuning = 12;
constexpr int kMostTuned = 4;
constexpr std::size_t kMostDissenters = 3;
// Past this many edges, numbering the nodes anew would take as long as the fit.
constexpr std::size_t kMostRenumberedEdges = 800'000;

Evidence startingEvidence(const Network& network, const Evidence& base, const HeldSettings& held) {
  Evidence evidence{.rule = EvidenceRule::Modularity, .resolution = held.resolution.value_or(1)};
  for (std::size_t index = 0; index < network.layers.size(); ++index)
    evidence.layers.push_back(
        {.included = base.layer(index).included, .negative = base.layer(index).negative});
  const auto settingOf = [&](int index) -> LayerSetting& {
    if (index < 0 || index >= evidence.layers.size())
      throw InputError("a held setting names no layer of the network");
    return evidence.layers[index];
  };
  for (const auto& [index, weight] : held.layerWeights) settingOf(index).weight = weight;
  for (const auto& [index, scale] : held.layerScales) settingOf(index).scale = scale;
  return evidence;
}

std::vector<WeightScale> scalesToTry(const ScaledLayers& scaled, const Evidence& evidence,
                                     const HeldSettings& held, int trials) {
  const auto anyLayer = [&](const auto& holds) {
    for (int index = 0; index < evidence.layers.size(); ++index) {
      if (evidence.layer(index).included && !held.layerScales.contains(index) && holds(index)) return true;
    }
    return false;
  };
  // Among scales that give the same groups the earlier is taken.
  const bool anyDense = anyLayer([&](int index) { return isDense(scaled.network().layers[index]); });
  std::vector scales{WeightScale::Log, WeightScale::Raw,
                     anyDense ? WeightScale::Strongest : WeightScale::Flat, WeightScale::Cube};
  if (!anyLayer([&](int index) { return !scaled.hasOneWeight(index); })) scales = {WeightScale::Raw};
  if (trials < kTrialsOfStart * std::ssize(scales))
    scales = {anyDense ? WeightScale::Strongest : scales.front()};
  if (held.scale) return {*held.scale};
  std::erase_if(scales, [&](WeightScale scale) {
    return anyLayer([&](int index) { return !scaled.suits(index, scale); });
  });
  return scales.empty() ? std::vector{WeightScale::Flat} : scales;
}

void requireSuitedScales(const ScaledLayers& scaled, Evidence evidence, WeightScale scale) {
  evidence.weightScale = scale;
  for (int index = 0; index < evidence.layers.size(); ++index) {
    if (!evidence.layer(index).included || scaled.suits(index, evidence.scaleOf(index))) continue;
    throw InputError("the weights of layer \"" + scaled.network().layers[index].name +
                     "\" are too small or too large to compute with on the " +
                     std::string(describe(evidence.scaleOf(index)).name) + " scale; use the log scale");
  }
}

std::vector<LayerFit> layerFits(const ScaledLayers& scaled, const Trial& trial) {
  std::vector<LayerFit> fits;
  double total = 0;
  for (const LayerEstimate& layer : estimateLayers(scaled, trial.evidence, trial.groups)) {
    const bool counts = trial.evidence.layer(fits.size()).weight > 0;
    fits.push_back({layer.contrast, counts ? std::max(layer.gain(), 0.0) : 0});
    total += fits.back().share;
  }
  for (LayerFit& fit : fits) fit.share = total > 0 ? fit.share / total : 0;
  return fits;
}

// Climbs from each scale, and then from the groups of layers that dissent from the best so far, since which
// layers lead would otherwise depend on the first search's luck.
Trial bestTrial(Trials& trials, const Evidence& start, const HeldSettings& held) {
  const std::vector<WeightScale> scales = scalesToTry(trials.layers(), start, held, trials.affordable());
  requireSuitedScales(trials.layers(), start, scales.front());
  const Job& job = trials.job();
  std::deque<Climb> climbs;
  std::vector<Climb*> ranked;
  int budget = trials.affordable();
  const auto settle = [&](std::size_t count, const auto& startOf) {
    const std::size_t first = climbs.size();
    const int each = std::min(budget, 2 * kTrialsOfStart) / (count > 1 ? 2 : 1);
    for (std::size_t index = 0; index < count; ++index) ranked.push_back(&climbs.emplace_back(trials, held));
    job.workers().run(static_cast<int>(count), [&](int index, int /*thread*/) {
      const auto [evidence, groups] = startOf(index);
      climbs[first + index].settle(evidence, groups, scales.size() == 1 && !held.scale, each);
    });
    for (std::size_t index = first; index < climbs.size(); ++index) budget -= each - climbs[index].unspent();
    std::ranges::stable_sort(ranked, std::greater<>(),
                             [](const Climb* climb) { return std::max(climb->best().saving, 0.0); });
  };
  settle(scales.size(), [&](int index) {
    Evidence scaled = start;
    scaled.weightScale = scales[index];
    return std::pair(scaled, Clustering());
  });
  const Trial leader = ranked.front()->best();
  if (budget >= kTrialsOfTuning + kTrialsOfStart * kMostDissenters && !job.shouldStop()) {
    const std::vector<int> dissenters = dissentingLayers(trials.layers(), leader);
    settle(std::min(dissenters.size(), kMostDissenters), [&](int index) {
      ModularityGraph graph;
      return std::pair(leader.evidence,
                       trials.run(withOnlyLayer(leader.evidence, dissenters[index]), {}, graph).groups);
    });
  }
  const int tuned =
      std::clamp(budget / kTrialsOfTuning, 1, std::min(kMostTuned, static_cast<int>(ranked.size())));
  job.workers().run(tuned, [&](int index, int /*thread*/) {
    ranked[index]->tune(budget / tuned, trials.isCheap() || index == 0);
  });
  const auto meritOf = [](const Trial& trial) {
    return std::pair(std::max(trial.saving, 0.0), trial.isFormed);
  };
  const Climb* best = &climbs.front();
  for (const Climb& climb : climbs) {
    if (meritOf(climb.best()) > meritOf(best->best())) best = &climb;
  }
  return best->best();
}

// Setting up the first trial cannot be interrupted, and takes about half as long as all of it.
bool hasTimeForTrial(const Network& network, const Evidence& evidence, const Job& job) {
  const double secondsOfSetUp = stepsOfTrialOn(network, evidence) / kGigastep / 2;
  return !job.shouldStop() && job.timeLimit().value_or(kInfinity) > secondsOfSetUp;
}

Fit untriedFit(const Network& network, Evidence start, const Evidence& base, const HeldSettings& held,
               const Job& job) {
  start.weightScale = held.scale.value_or(WeightScale::Log);
  start.constraints = base.constraints;
  return {
      .evidence = std::move(start),
      .account = {"The fit was cut short before it had found any groups, so these are its first settings."},
      .layers = std::vector<LayerFit>(network.layers.size()),
      .complete = false,
      .seconds = job.seconds(),
      .clustering = singletons(network.nodeCount()),
      .hasGroups = false};
}

}  // namespace

Options Fit::continuing(Options options) const {
  if (options.timeLimit) options.timeLimit = std::max(*options.timeLimit - seconds, 0.0);
  constexpr std::size_t kFewestNodesOfLarge = 20'000;
  const bool isLarge = options.effort == Effort::Quick && clustering.size() >= kFewestNodesOfLarge;
  if ((!complete || isLarge) && options.start.empty()) options.start = clustering;
  return options;
}

std::pair<Evidence, Options> compromiseOf(Evidence fitted, Options options) {
  for (LayerSetting& layer : fitted.layers) layer.weight = 1;
  fitted.equalLayerTotals = true;
  options.p = kInfinity;
  return {std::move(fitted), std::move(options)};
}

Options groupsOptions() {
  return {.p = 1, .effort = Effort::Quick};
}

Fit fitEvidence(const Network& network, const Evidence& base, const HeldSettings& held,
                const Options& options, Control& control) {
  options.validate();
  control.setPhase("Fitting the evidence to the data");
  Workers workers(options.threads);
  const Job whole =
      Job(control, workers, options.timeLimit).withShareOfTimeLeft(schedule::kFitTrials.shareOfTime);
  const Evidence start = startingEvidence(network, base, held);
  if (!hasTimeForTrial(network, start, whole)) return untriedFit(network, start, base, held, whole);
  // The search follows the order of the nodes, which would otherwise be that of their names.
  std::size_t edges = 0;
  for (const Layer& layer : network.layers) edges += layer.edges.size();
  const std::vector<NodeId> order =
      edges <= kMostRenumberedEdges ? structuralOrder(network) : std::vector<NodeId>();
  const Network renumbered = order.empty() ? Network() : subnetwork(network, order);
  const auto inOrderOfNames = [&](const Clustering& groups) {
    Clustering named = groups;
    for (std::size_t node = 0; node < order.size(); ++node) named[order[node]] = groups[node];
    return canonical(named);
  };
  const Job job = whole.translatedBy(inOrderOfNames);
  Trials trials(order.empty() ? network : renumbered, start, options.seed, job);
  Trial best;
  try {
    best = bestTrial(trials, start, held);
  } catch (const Cancelled&) {
    return untriedFit(network, start, base, held, job);
  }

  Fit fit{
      .evidence = best.evidence, .layers = layerFits(trials.layers(), best), .complete = !job.shouldStop()};
  std::size_t asked = 0;
  for (const int layer : best.saving > 0 ? dissentingLayers(trials.layers(), best) : std::vector<int>()) {
    const bool seeksOwnGroups = ++asked <= kMostDissenters && trials.affordable() >= kTrialsOfTuning;
    fit.layers[layer].dissent = dissentOf(trials.layers(), best, layer, seeksOwnGroups, options.seed, job);
  }
  fit.evidence.constraints = base.constraints;
  fit.account = accountOf(network, fit, held, best.saving > 0);
  fit.clustering = inOrderOfNames(best.groups);
  control.showClustering(fit.clustering);
  fit.seconds = job.seconds();
  return fit;
}

Fit fitEvidence(const Network& network, const Options& options) {
  Control control;
  return fitEvidence(network, {}, {}, options, control);
}

}  // namespace lamina
