#include "engine/fit.h"

#include <algorithm>

#include "engine/fit/account.h"
#include "engine/fit/climb.h"
#include "engine/model/errors.h"
#include "engine/model/scaled_weights.h"
#include "engine/model/schedule.h"

namespace lamina {
namespace {

// Among scales that give the same groups the earlier is taken.
constexpr WeightScale kStartingScales[] = {WeightScale::Log, WeightScale::Raw, WeightScale::Flat,
                                           WeightScale::Cube};
// With fewer trials for each scale than this, one climb changes the scales as it goes.
constexpr int kFewestTrialsOfScale = 5;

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

std::vector<WeightScale> scalesToTry(const Network& network, const Evidence& evidence,
                                     const HeldSettings& held, int trials) {
  if (held.scale) return {*held.scale};
  bool matters = false;
  for (int index = 0; index < network.layers.size(); ++index) {
    matters |= evidence.layer(index).included && !held.layerScales.contains(index) &&
               !WeightScaler::hasOneWeight(network.layers[index]);
  }
  if (!matters) return {WeightScale::Raw};
  if (trials < kFewestTrialsOfScale * std::ssize(kStartingScales)) return {kStartingScales[0]};
  return {std::begin(kStartingScales), std::end(kStartingScales)};
}

std::vector<LayerFit> layerFits(const Network& network, const Trial& trial) {
  std::vector<LayerFit> fits;
  double total = 0;
  for (const LayerEstimate& layer : estimateLayers(network, trial.evidence, trial.groups)) {
    const bool counts = trial.evidence.layer(fits.size()).weight > 0;
    fits.push_back({layer.contrast, counts ? std::max(layer.gain(), 0.0) : 0});
    total += fits.back().share;
  }
  for (LayerFit& fit : fits) fit.share = total > 0 ? fit.share / total : 0;
  return fits;
}

}  // namespace

Options Fit::continuing(Options options) const {
  if (options.timeLimit) options.timeLimit = std::max(*options.timeLimit - seconds, 0.0);
  if (!complete && options.start.empty()) options.start = clustering;
  return options;
}

Options groupsOptions() {
  return {.p = 1};
}

Fit fitEvidence(const Network& network, const Evidence& base, const HeldSettings& held,
                const Options& options, Control& control) {
  options.validate();
  control.setPhase("Fitting the evidence to the data");
  Workers workers(options.threads);
  const Job job =
      Job(control, workers, options.timeLimit).withShareOfTimeLeft(schedule::kFitTrials.shareOfTime);
  const Evidence start = startingEvidence(network, base, held);
  Trials trials(network, start, options.seed, job);

  const std::vector<WeightScale> scales = scalesToTry(network, start, held, trials.affordable());
  const int climbs = static_cast<int>(scales.size());
  std::vector<std::optional<Trial>> optima(climbs);
  workers.run(climbs, [&](int index, int /*thread*/) {
    if (index > 0 && job.shouldStop()) return;
    Evidence scaled = start;
    scaled.weightScale = scales[index];
    optima[index] = Climb(trials, held, trials.affordable() / climbs).from(std::move(scaled), climbs == 1);
  });
  Trial best = std::move(*optima.front());
  for (std::optional<Trial>& optimum : std::span(optima).subspan(1)) {
    if (optimum && optimum->saving > std::max(best.saving, 0.0)) best = std::move(*optimum);
  }

  Fit fit{.evidence = best.evidence, .layers = layerFits(network, best), .complete = !job.shouldStop()};
  fit.evidence.constraints = base.constraints;
  fit.account = accountOf(network, fit, held, best.saving > 0);
  fit.clustering = std::move(best.groups);
  control.showClustering(fit.clustering);
  fit.seconds = job.seconds();
  return fit;
}

Fit fitEvidence(const Network& network, const Options& options) {
  Control control;
  return fitEvidence(network, {}, {}, options, control);
}

}  // namespace lamina
