#include "engine/fit/layer_estimates.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/dependence.h"

namespace lamina {
namespace {

// A layer is measured as though it had this many more events, placed as in all layers together. A layer of a
// few edges then gets about the common weight, and not one that follows its luck.
constexpr double kBorrowedEvents = 10;
// A layer says nothing if its gain is within three standard deviations of none (3² / 2 nats), and yet it has
// the events to show, by kClearly nats, that it is unlike the others.
constexpr double kGainOfChance = 4.5;
constexpr double kClearly = 3;
// Another scale must also say this much more.
constexpr double kSharperScale = 1.15;

LayerEstimate measureLayer(const ScaledLayer& layer, const Clustering& groups, MixingMeter& meter) {
  const double dispersion = dispersionOf(layer, groups);
  return {.forEdges = meter.measure(layer.forEdges, layer.forEdges.total / dispersion),
          .againstEdges = meter.measure(layer.againstEdges, layer.againstEdges.total / dispersion).mirrored(),
          .dispersion = dispersion,
          .typicalWeight = layer.typicalWeight};
}

double steadiedContrast(Mixing own, const Mixing& pool) {
  if (own.events == 0) return 0;
  const double share = std::min(kBorrowedEvents, pool.events - own.events) / pool.events;
  own += {share * pool.events, share * pool.within, share * pool.byChance};
  return std::max(own.contrast(), 0.0);
}

// The log-likelihood of the layer's edges if it had the pool's contrast, less that if it had none.
double likenessToPool(const Mixing& own, const Mixing& pool) {
  if (own.events == 0) return 0;
  const double contrast = std::max(pool.contrast(), 0.0);
  return own.within * contrast - own.events * std::log1p(std::expm1(contrast) * own.byChance / own.events);
}

}  // namespace

double LayerEstimate::forResolution() const {
  return forEdges.events > 0 ? resolutionOf(forContrast, forEdges.byChance / forEdges.events) : 1;
}

double LayerEstimate::againstResolution() const {
  return againstEdges.events > 0
             ? resolutionOf(-againstContrast, 1 - againstEdges.byChance / againstEdges.events)
             : 1;
}

LayerEstimate pooled(const std::vector<LayerEstimate>& layers) {
  LayerEstimate pool;
  for (const LayerEstimate& layer : layers) {
    pool.forEdges += layer.forEdges;
    pool.againstEdges += layer.againstEdges;
  }
  return pool;
}

std::vector<LayerEstimate> estimateLayers(const ScaledLayers& scaled, const Evidence& evidence,
                                          const Clustering& groups) {
  MixingMeter meter(groups);
  std::vector<LayerEstimate> layers(scaled.network().layers.size());
  for (int index = 0; index < layers.size(); ++index) {
    if (!evidence.layer(index).included) continue;
    layers[index] = measureLayer(scaled.at(index, evidence.scaleOf(index)), groups, meter);
  }
  const LayerEstimate pool = pooled(layers);
  for (LayerEstimate& layer : layers) {
    const double events = layer.forEdges.events + layer.againstEdges.events;
    const double likeness =
        likenessToPool(layer.forEdges, pool.forEdges) + likenessToPool(layer.againstEdges, pool.againstEdges);
    // A dispersion that is low by luck must not make noise look like a sign.
    const double cautiousGain = layer.gain() * std::min(layer.dispersion / layer.typicalWeight, 1.0);
    if (events == 0 || (cautiousGain < kGainOfChance && likeness < -kClearly)) continue;
    layer.forContrast = steadiedContrast(layer.forEdges, pool.forEdges);
    layer.againstContrast = steadiedContrast(layer.againstEdges, pool.againstEdges);
    layer.contrast =
        (layer.forEdges.events * layer.forContrast + layer.againstEdges.events * layer.againstContrast) /
        events;
  }
  return layers;
}

double likeliestResolution(const std::vector<LayerEstimate>& layers, const Evidence& evidence) {
  double sum = 0;
  double total = 0;
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const LayerEstimate& layer = layers[index];
    const double weight = evidence.layer(index).weight * layer.dispersion;
    sum += weight * (layer.forEdges.events * layer.forResolution() -
                     layer.againstEdges.events * layer.againstResolution());
    total += weight * layer.forEdges.events;
  }
  return total > 0 ? std::max(sum / total, 0.0) : 1;
}

Evidence withSharpestScales(const ScaledLayers& scaled, Evidence evidence, const HeldSettings& held,
                            const Clustering& groups) {
  if (held.scale) return evidence;
  MixingMeter meter(groups);
  std::vector<int> users(weightScales().size());
  std::vector<std::pair<int, WeightScale>> chosen;
  for (int index = 0; index < evidence.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included || held.layerScales.contains(index) || scaled.hasOneWeight(index)) continue;
    const auto gainOn = [&](WeightScale scale) {
      return measureLayer(scaled.at(index, scale), groups, meter).gain();
    };
    WeightScale best = evidence.scaleOf(index);
    double toBeat = kSharperScale * gainOn(best) + kGainOfChance;
    for (const WeightScaleInfo& info : weightScales()) {
      // Thinning drops edges, so what it says of them cannot be compared.
      if (info.scale == WeightScale::Strongest || evidence.scaleOf(index) == WeightScale::Strongest) continue;
      const double gain =
          info.scale == evidence.scaleOf(index) || !scaled.suits(index, info.scale) ? 0 : gainOn(info.scale);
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
