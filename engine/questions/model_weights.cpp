#include "engine/questions/model_weights.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/layer_estimates.h"
#include "engine/model/errors.h"

namespace lamina {

Network countedNetwork(const Network& network, const Evidence& evidence, ZeroWeight byZeroWeight) {
  Network counted{.nodes = std::vector<std::string>(network.nodes.size())};
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    Layer& layer = counted.layers.emplace_back();
    if (setting.included && (setting.weight > 0 || byZeroWeight == ZeroWeight::StillCounts))
      layer.edges = edgesAsCounted(network.layers[index], evidence.scaleOf(index), setting.negative);
  }
  return counted;
}

std::vector<InstanceLayer> likelihoodLayers(const Network& counted, const Clustering& groups,
                                            Contrasts contrasts) {
  const std::vector<LayerEstimate> estimates = estimateLayers(counted, {}, groups);
  Mixing allFor;
  Mixing allAgainst;
  for (const LayerEstimate& layer : estimates) {
    allFor += layer.forEdges;
    allAgainst += layer.againstEdges;
  }
  Network weighed = counted;
  for (std::size_t index = 0; index < estimates.size(); ++index) {
    const LayerEstimate& layer = estimates[index];
    const bool alike = contrasts == Contrasts::Alike;
    const double forWeight = std::max(alike ? allFor.contrast() : layer.forContrast, 0.0) / layer.tieWeight;
    const double againstWeight =
        std::max(alike ? allAgainst.contrast() : layer.againstContrast, 0.0) / layer.tieWeight;
    for (Edge& edge : weighed.layers[index].edges)
      edge = {edge.u, edge.v, edge.positive * forWeight, edge.negative * againstWeight};
  }
  Evidence evidence{.rule = EvidenceRule::Modularity};
  for (const LayerEstimate& layer : estimates)
    evidence.layers.push_back(
        {.weight = (contrasts == Contrasts::Alike ? 1 : layer.forContrast) / layer.tieWeight});
  const double resolution = likeliestResolution(estimates, evidence);
  return makeInstance(weighed, {.rule = EvidenceRule::Modularity, .resolution = resolution}).layers();
}

std::vector<Edge> summedEdges(const std::vector<Layer>& layers) {
  std::vector<Edge> all;
  for (const Layer& layer : layers) all.insert(all.end(), layer.edges.begin(), layer.edges.end());
  std::stable_sort(all.begin(), all.end(), [](const Edge& a, const Edge& b) { return pairBefore(a, b); });
  std::vector<Edge> summed;
  for (const Edge& edge : all) {
    if (summed.empty() || pairBefore(summed.back(), edge)) summed.push_back({edge.u, edge.v});
    summed.back().positive += edge.positive;
    summed.back().negative += edge.negative;
  }
  return summed;
}

void requireCanonical(const Network& network, const Clustering& clustering) {
  if (clustering.size() != network.nodes.size() || clustering != canonical(clustering))
    throw InputError("a canonical clustering with one cluster for each node is needed");
}

}  // namespace lamina
