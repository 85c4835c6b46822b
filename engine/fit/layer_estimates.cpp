#include "engine/fit/layer_estimates.h"

#include <algorithm>
#include <cmath>

#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

// A layer is measured as though it had this many more ties, placed as in all layers together. A layer of a
// few edges then gets about the common weight, and not one that follows its luck.
constexpr double kBorrowedTies = 10;
// A layer says nothing if its gain is within three standard deviations of none (3² / 2 nats), and yet it has
// the ties to show, by kClearly nats, that it is unlike the others.
constexpr double kGainOfChance = 4.5;
constexpr double kClearly = 3;
// Another scale must also say this much more.
constexpr double kSharperScale = 1.15;

LayerEstimate measureLayer(const Layer& layer, WeightScale scale, bool negative, MixingMeter& meter) {
  const std::vector<Edge> edges = edgesAsCounted(layer, scale, negative);
  LayerEstimate estimate{.forEdges = meter.measure(edges, &Edge::positive)};
  const double forTie = meter.tieWeight();
  estimate.againstEdges = meter.measure(edges, &Edge::negative).mirrored();
  const double forWeight = estimate.forEdges.ties * forTie;
  const double total = forWeight + estimate.againstEdges.ties * meter.tieWeight();
  if (total > 0)
    estimate.tieWeight = forWeight / total * forTie + (1 - forWeight / total) * meter.tieWeight();
  return estimate;
}

double steadiedContrast(Mixing own, const Mixing& pool) {
  if (own.ties == 0) return 0;
  const double share = std::min(kBorrowedTies, pool.ties - own.ties) / pool.ties;
  own += {share * pool.ties, share * pool.within, share * pool.byChance};
  return std::max(own.contrast(), 0.0);
}

// The log-likelihood of the layer's edges if it had the pool's contrast, less that if it had none.
double likenessToPool(const Mixing& own, const Mixing& pool) {
  if (own.ties == 0) return 0;
  const double contrast = std::max(pool.contrast(), 0.0);
  return own.within * contrast - own.ties * std::log1p(std::expm1(contrast) * own.byChance / own.ties);
}

}  // namespace

std::vector<LayerEstimate> estimateLayers(const Network& network, const Evidence& evidence,
                                          const Clustering& groups) {
  MixingMeter meter(groups);
  std::vector<LayerEstimate> layers(network.layers.size());
  LayerEstimate pool;
  for (std::size_t index = 0; index < layers.size(); ++index) {
    if (!evidence.layer(index).included) continue;
    layers[index] =
        measureLayer(network.layers[index], evidence.scaleOf(index), evidence.layer(index).negative, meter);
    pool.forEdges += layers[index].forEdges;
    pool.againstEdges += layers[index].againstEdges;
  }
  for (LayerEstimate& layer : layers) {
    const double ties = layer.forEdges.ties + layer.againstEdges.ties;
    const double likeness =
        likenessToPool(layer.forEdges, pool.forEdges) + likenessToPool(layer.againstEdges, pool.againstEdges);
    if (ties == 0 || (layer.gain() < kGainOfChance && likeness < -kClearly)) continue;
    layer.forContrast = steadiedContrast(layer.forEdges, pool.forEdges);
    layer.againstContrast = steadiedContrast(layer.againstEdges, pool.againstEdges);
    layer.contrast =
        (layer.forEdges.ties * layer.forContrast + layer.againstEdges.ties * layer.againstContrast) / ties;
  }
  return layers;
}

double likeliestResolution(const std::vector<LayerEstimate>& layers, const Evidence& evidence) {
  double sum = 0;
  double total = 0;
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const Mixing& mixing = layers[index].forEdges;
    if (!(mixing.contrast() > 0)) continue;
    const double weight = evidence.layer(index).weight * layers[index].tieWeight * mixing.ties;
    sum += weight * (mixing.withinRate() - mixing.betweenRate()) / mixing.contrast();
    total += weight;
  }
  return total > 0 ? sum / total : 1;
}

Evidence withSharpestScales(const Network& network, Evidence evidence, const HeldSettings& held,
                            const Clustering& groups) {
  if (held.scale) return evidence;
  MixingMeter meter(groups);
  std::vector<int> users(weightScales().size());
  std::vector<std::pair<int, WeightScale>> chosen;
  for (int index = 0; index < network.layers.size(); ++index) {
    const Layer& layer = network.layers[index];
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included || held.layerScales.contains(index) || WeightScaler::hasOneWeight(layer)) continue;
    const auto gainOn = [&](WeightScale scale) {
      return measureLayer(layer, scale, setting.negative, meter).gain();
    };
    WeightScale best = evidence.scaleOf(index);
    double toBeat = kSharperScale * gainOn(best) + kGainOfChance;
    for (const WeightScaleInfo& info : weightScales()) {
      const double gain = info.scale == evidence.scaleOf(index) ? 0 : gainOn(info.scale);
      if (gain <= toBeat) continue;
      toBeat = gain;
      best = info.scale;
    }
    chosen.emplace_back(index, best);
    ++users[static_cast<int>(best)];
  }
  // The commonest scale becomes that of the whole network, and the others are exceptions.
  const auto commonest = std::max_element(users.begin(), users.end());
  if (*commonest > users[static_cast<int>(evidence.weightScale)])
    evidence.weightScale = static_cast<WeightScale>(commonest - users.begin());
  for (const auto& [index, scale] : chosen)
    evidence.layers[index].scale = scale == evidence.weightScale ? std::nullopt : std::optional(scale);
  return evidence;
}

}  // namespace lamina
