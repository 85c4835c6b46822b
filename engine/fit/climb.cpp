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

Trial Climb::from(Evidence start, bool onlyScale) {
  std::vector<LayerEstimate> alike =
      estimateLayers(trials_.network(), start, singletons(trials_.network().nodeCount()));
  for (LayerEstimate& layer : alike) layer.contrast = 1;
  for (LayerEstimate& layer : alike) layer.forContrast = layer.againstContrast = 0;
  start = reweighed(std::move(start), alike);
  // Without contrasts, the likeliest resolution is the one at which all pairs together weigh nothing.
  if (!held_.resolution) start.resolution = resolutionAt(rungNear(likeliestResolution(alike, start)));
  Trial plain = best_ = tryOut(std::move(start));
  settleWeights(onlyScale);
  if (!held_.resolution) {
    const Trial settled = best_;
    jumpToLikeliestResolution();
    scanResolutions();
    // Among groups that are not worth naming the fewest would win, whatever they are.
    if (best_.saving <= 0) best_ = settled;
  }
  if (best_.saving <= 0) return plain;
  refine();
  return best_;
}

Trial Climb::tryOut(Evidence evidence) {
  --budget_;
  return trials_.run(std::move(evidence), best_.groups);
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
  const Network& network = trials_.network();
  for (int round = 0; round < kMostWeighings && !trials_.job().shouldStop(); ++round) {
    const Evidence scaled =
        withScales ? withSharpestScales(network, best_.evidence, held_, best_.groups) : best_.evidence;
    const std::vector<LayerEstimate> layers = estimateLayers(network, scaled, best_.groups);
    Evidence next = reweighed(scaled, layers);
    // The last trial is kept for the resolution.
    if (budget_ <= 1 || leadsToSameGroups(best_.evidence, next, layers)) {
      best_.evidence = std::move(next);
      return;
    }
    Trial trial = tryOut(std::move(next));
    if (!trials_.job().shouldStop()) best_ = std::move(trial);
  }
}

// With many groups the best resolution is far up the ladder, and the model's own estimate gets there at once.
void Climb::jumpToLikeliestResolution() {
  for (int jump = 0; jump < kMostJumps && canTry(); ++jump) {
    const std::vector<LayerEstimate> layers = estimateLayers(trials_.network(), best_.evidence, best_.groups);
    const int rung = rungNear(likeliestResolution(layers, best_.evidence));
    if (std::abs(rung - rungNear(best_.evidence.resolution)) < kRungsOfPatience) return;
    Trial trial = tryOut(atRung(best_.evidence, rung));
    if (trial.saving < best_.saving) return;
    best_ = std::move(trial);
  }
}

// Of several rungs with the same groups the one in the middle is taken, where a fuller search is least likely
// to differ.
void Climb::scanResolutions() {
  std::map<int, double> savings{{rungNear(best_.evidence.resolution), best_.saving}};
  int idle[2] = {0, 0};
  while (canTry() && std::min(idle[0], idle[1]) < kRungsOfPatience) {
    const bool up = idle[1] <= idle[0];
    const int rung = up ? savings.rbegin()->first + 1 : savings.begin()->first - 1;
    ++idle[up ? 1 : 0];
    if (rung < kLowestRung) continue;
    Trial trial = tryOut(atRung(best_.evidence, rung));
    savings[rung] = trial.saving;
    if (trial.saving <= best_.saving) continue;
    idle[up ? 1 : 0] = 0;
    best_ = std::move(trial);
  }
  std::vector<int> bestRungs;
  for (const auto& [rung, saving] : savings) {
    if (saving == best_.saving) bestRungs.push_back(rung);
  }
  best_.evidence.resolution =
      resolutionAt(rungNear((resolutionAt(bestRungs.front()) + resolutionAt(bestRungs.back())) / 2));
}

// The weights were set by earlier groups. Scales of the layers' own must earn their place.
void Climb::refine() {
  const Network& network = trials_.network();
  const std::vector<LayerEstimate> layers = estimateLayers(network, best_.evidence, best_.groups);
  Evidence next = reweighed(best_.evidence, layers);
  if (leadsToSameGroups(best_.evidence, next, layers)) {
    best_.evidence = std::move(next);
  } else if (canTry()) {
    Trial trial = tryOut(std::move(next));
    if (trial.saving >= (1 - kNoiseOfSearch) * best_.saving) best_ = std::move(trial);
  }
  if (!canTry()) return;
  const Evidence scaled = withSharpestScales(network, best_.evidence, held_, best_.groups);
  if (scaled == best_.evidence) return;
  Trial trial = tryOut(reweighed(scaled, estimateLayers(network, scaled, best_.groups)));
  if (trial.saving > best_.saving) best_ = std::move(trial);
}

}  // namespace lamina
