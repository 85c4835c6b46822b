#include "engine/fit/climb.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/model/norm.h"

namespace lamina {
namespace {

constexpr int kMostWeighings = 6;
constexpr int kMostJumps = 3;
// Weights have settled when no more than this share of all weight would move between layers.
constexpr double kSettledShare = 0.03;
// Resolutions are tried on a ladder with this ratio between its rungs.
constexpr double kRungRatio = 1.15;
constexpr int kLowestRung = -20;
// A scan turns round after this many rungs without a better description.
constexpr int kRungsOfPatience = 3;
// Only rungs whose own saving is within this share of the greatest are considered.
constexpr double kNearBest = 0.03;
// Weights that suit the final groups are taken even if their own groups describe this much less well.
constexpr double kNoiseOfSearch = 0.01;

double resolutionAt(int rung) {
  return asSetting(std::pow(kRungRatio, rung));
}

int rungNear(double resolution) {
  return static_cast<int>(
      std::lround(std::max<double>(std::log(resolution) / std::log(kRungRatio), kLowestRung)));
}

Evidence atRung(Evidence evidence, int rung) {
  evidence.resolution = resolutionAt(rung);
  return evidence;
}

// Only the weights' ratios matter to the groups.
bool leadsToSameGroups(const Evidence& first, const Evidence& second,
                       const std::vector<LayerEstimate>& layers) {
  std::vector<double> shares[2];
  for (std::size_t index = 0; index < layers.size(); ++index) {
    if (first.scaleOf(index) != second.scaleOf(index)) return false;
    const double size =
        layers[index].dispersion * (layers[index].forEdges.events + layers[index].againstEdges.events);
    shares[0].push_back(first.layer(index).weight * size);
    shares[1].push_back(second.layer(index).weight * size);
  }
  const double totals[2] = {norm(shares[0], 1), norm(shares[1], 1)};
  if (totals[0] == 0 || totals[1] == 0) return totals[0] == totals[1];
  double moved = 0;
  for (std::size_t index = 0; index < layers.size(); ++index)
    moved += std::abs(shares[0][index] / totals[0] - shares[1][index] / totals[1]) / 2;
  return moved <= kSettledShare;
}

}  // namespace

void Climb::settle(Evidence start, const Clustering& first, bool onlyScale, int budget) {
  budget_ = budget;
  const ScaledLayers& scaled = trials_.layers();
  std::vector<LayerEstimate> layers =
      estimateLayers(scaled, start, first.empty() ? singletons(scaled.network().nodeCount()) : first);
  for (LayerEstimate& layer : layers) {
    if (first.empty()) layer.contrast = 1;
    layer.forContrast = layer.againstContrast = 0;
  }
  start = reweighed(std::move(start), layers);
  // Without contrasts, the likeliest resolution is the one at which all pairs together weigh nothing.
  if (!held_.resolution) start.resolution = resolutionAt(rungNear(likeliestResolution(layers, start)));
  first_ = best_ = tryOut(std::move(start), first);
  settleWeights(onlyScale);
  if (!held_.resolution) jumpToLikeliestResolution();
}

void Climb::tune(int budget, bool isCareful) {
  budget_ = budget;
  isCareful_ = isCareful;
  if (!held_.resolution) scanResolutions();
  if (best_.saving > 0) refine();
}

Trial Climb::tryOut(Evidence evidence, const Clustering& near) {
  --budget_;
  return trials_.run(std::move(evidence), near, graph_, isCareful_);
}

Evidence Climb::reweighed(Evidence evidence, const std::vector<LayerEstimate>& layers) const {
  const bool anySpeaks = std::any_of(layers.begin(), layers.end(),
                                     [](const LayerEstimate& layer) { return layer.contrast > 0; });
  for (int index = 0; index < layers.size(); ++index) {
    LayerSetting& setting = evidence.layers[index];
    if (!setting.included || held_.layerWeights.contains(index)) continue;
    setting.weight = asSetting((anySpeaks ? layers[index].contrast : 1) / layers[index].dispersion);
  }
  return evidence;
}

void Climb::settleWeights(bool withScales) {
  const ScaledLayers& all = trials_.layers();
  for (int round = 0; round < kMostWeighings && !trials_.job().shouldStop(); ++round) {
    const Evidence scaled =
        withScales ? withSharpestScales(all, best_.evidence, held_, best_.groups) : best_.evidence;
    const std::vector<LayerEstimate> layers = estimateLayers(all, scaled, best_.groups);
    Evidence next = reweighed(scaled, layers);
    // The last trial is kept for the resolution.
    if (budget_ <= 1 || leadsToSameGroups(best_.evidence, next, layers)) {
      best_.evidence = std::move(next);
      return;
    }
    Trial trial = tryOut(std::move(next), best_.groups);
    if (!trials_.job().shouldStop()) best_ = std::move(trial);
  }
}

// With many groups the best resolution is far up the ladder, and the model's own estimate gets there at once.
void Climb::jumpToLikeliestResolution() {
  for (int jump = 0; jump < kMostJumps && canTry(); ++jump) {
    const std::vector<LayerEstimate> layers = estimateLayers(trials_.layers(), best_.evidence, best_.groups);
    const int rung = rungNear(likeliestResolution(layers, best_.evidence));
    if (std::abs(rung - rungNear(best_.evidence.resolution)) < kRungsOfPatience) return;
    Trial trial = tryOut(atRung(best_.evidence, rung), best_.groups);
    if (trial.saving < best_.saving) return;
    best_ = std::move(trial);
  }
}

// Each rung starts from its neighbour's groups. The search's luck makes the savings rough, so a rung is
// judged together with its neighbours. Of several with the same groups the one in the middle is taken, where
// a fuller search is least likely to differ.
void Climb::scanResolutions() {
  std::map<int, Trial> rungs{{rungNear(best_.evidence.resolution), best_}};
  double most = best_.saving;
  int idle[2] = {0, 0};
  while (canTry() && std::min(idle[0], idle[1]) < kRungsOfPatience) {
    const bool up = idle[1] <= idle[0];
    const auto& [end, last] = up ? *rungs.rbegin() : *rungs.begin();
    const int rung = end + (up ? 1 : -1);
    ++idle[up ? 1 : 0];
    if (rung < kLowestRung) continue;
    const Trial& trial = rungs[rung] = tryOut(atRung(best_.evidence, rung), last.groups);
    if (trial.saving > most) idle[up ? 1 : 0] = 0;
    most = std::max(most, trial.saving);
  }
  const auto smoothed = [&](int rung) {
    const auto savingAt = [&](int near) { return rungs.at(rungs.contains(near) ? near : rung).saving; };
    return savingAt(rung - 1) + 2 * savingAt(rung) + savingAt(rung + 1);
  };
  int chosen = rungNear(best_.evidence.resolution);
  for (const auto& [rung, trial] : rungs) {
    if (trial.saving >= (1 - kNearBest) * most &&
        (smoothed(rung) > smoothed(chosen) || rungs[chosen].saving < (1 - kNearBest) * most))
      chosen = rung;
  }
  best_ = rungs[chosen];
  std::erase_if(rungs, [&](const auto& entry) { return entry.second.groups != best_.groups; });
  best_.evidence.resolution =
      resolutionAt(rungNear((resolutionAt(rungs.begin()->first) + resolutionAt(rungs.rbegin()->first)) / 2));
}

// The weights were set by earlier groups. Scales of the layers' own must earn their place.
void Climb::refine() {
  const ScaledLayers& all = trials_.layers();
  const std::vector<LayerEstimate> layers = estimateLayers(all, best_.evidence, best_.groups);
  Evidence next = reweighed(best_.evidence, layers);
  if (leadsToSameGroups(best_.evidence, next, layers)) {
    best_.evidence = std::move(next);
  } else if (canTry()) {
    Trial trial = tryOut(std::move(next), best_.groups);
    if (trial.saving >= (1 - kNoiseOfSearch) * best_.saving) best_ = std::move(trial);
  }
  if (!canTry()) return;
  const Evidence scaled = withSharpestScales(all, best_.evidence, held_, best_.groups);
  if (scaled == best_.evidence) return;
  Trial trial = tryOut(reweighed(scaled, estimateLayers(all, scaled, best_.groups)), best_.groups);
  if (trial.saving > best_.saving) best_ = std::move(trial);
}

}  // namespace lamina
