#include "engine/fit/dissent.h"

#include <algorithm>

#include "engine/fit/dependence.h"
#include "engine/fit/structure.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

constexpr double kDissentingShareOfContrast = 1.0 / 3;
// Four standard deviations (4² / 2 nats), since many layers may be asked.
constexpr double kGainBeyondChance = 8;
// A layer's own groups are other groups if they gain this many times what the shared ones do on it.
constexpr double kOwnOverSharedGain = 3;
constexpr int kPassesOfOwnGroups = 3;

}  // namespace

std::string_view dissentName(Dissent dissent) {
  return dissent == Dissent::OwnGroups       ? "own-groups"
         : dissent == Dissent::BetweenGroups ? "between-groups"
                                             : "none";
}

std::vector<int> dissentingLayers(const ScaledLayers& scaled, const Trial& trial) {
  const std::vector<LayerEstimate> estimates = estimateLayers(scaled, trial.evidence, trial.groups);
  double clearest = 0;
  for (const LayerEstimate& estimate : estimates) clearest = std::max(clearest, estimate.contrast);
  std::vector<int> layers;
  const auto edgesOf = [&](int layer) { return scaled.network().layers[layer].edges.size(); };
  for (int layer = 0; layer < estimates.size(); ++layer) {
    if (trial.evidence.layer(layer).included && !trial.evidence.layer(layer).negative && edgesOf(layer) > 0 &&
        estimates[layer].contrast < kDissentingShareOfContrast * clearest)
      layers.push_back(layer);
  }
  std::ranges::stable_sort(layers, std::greater<>(), edgesOf);
  return layers;
}

Evidence withOnlyLayer(Evidence evidence, int layer) {
  for (LayerSetting& setting : evidence.layers) setting.weight = 0;
  evidence.layers[layer].weight = 1;
  evidence.resolution = 1;
  return evidence;
}

Dissent dissentOf(const ScaledLayers& scaled, const Trial& trial, int layer, bool seeksOwnGroups,
                  std::uint64_t seed, const Job& job) {
  const ScaledLayer& edges = scaled.at(layer, trial.evidence.scaleOf(layer));
  const double events =
      edges.forEdges.total / std::max(edges.typicalWeight, dispersionOf(edges, trial.groups));
  const Mixing shared = MixingMeter(trial.groups).measure(edges.forEdges, events);
  if (shared.mirrored().gain() > kGainBeyondChance) return Dissent::BetweenGroups;
  if (!seeksOwnGroups) return Dissent::None;
  const Evidence alone = withOnlyLayer(trial.evidence, layer);
  const Clustering own =
      quickGroups(ModularityGraph().under(scaled, alone), {}, kPassesOfOwnGroups, seed, job);
  if (MixingMeter(own).measure(edges.forEdges, events).gain() < kOwnOverSharedGain * shared.gain())
    return Dissent::None;
  try {
    Control unseen;
    return testStructure(scaled.network(), alone, seed, job.reportingTo(unseen)).found ? Dissent::OwnGroups
                                                                                       : Dissent::None;
  } catch (const Cancelled&) {
    return Dissent::None;
  }
}

}  // namespace lamina
