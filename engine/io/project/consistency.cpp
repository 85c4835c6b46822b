#include "engine/io/project/consistency.h"

#include <algorithm>
#include <cmath>

#include "engine/io/project/answers_manifest.h"
#include "engine/model/errors.h"
#include "engine/model/observations.h"

namespace lamina {
namespace {

void checkProjectNetwork(const Network& network) {
  const auto isNode = [&](NodeId node) { return node >= 0 && node < network.nodeCount(); };
  const auto isAmount = [](double weight) { return weight >= 0 && std::isfinite(weight); };
  for (const Layer& layer : network.layers) {
    const Edge* previous = nullptr;
    for (const Edge& edge : layer.edges) {
      requireOfProject(isNode(edge.u) && isNode(edge.v) && edge.u < edge.v, "an edge has impossible ends");
      requireOfProject(isAmount(edge.positive) && isAmount(edge.negative),
                       "an edge has an impossible weight");
      requireOfProject(previous == nullptr || pairBefore(*previous, edge), "the edges are out of order");
      previous = &edge;
    }
    requireOfProject(std::all_of(layer.isolatedNodes.begin(), layer.isolatedNodes.end(), isNode),
                     "a layer names an unknown node");
    const auto isPair = [&](const NodePair& pair) {
      return isNode(pair.u) && isNode(pair.v) && pair.u < pair.v;
    };
    requireOfProject(
        std::ranges::all_of(layer.unobserved, isPair) &&
            std::ranges::adjacent_find(layer.unobserved, std::greater_equal()) == layer.unobserved.end(),
        "the unobserved pairs are impossible or out of order");
    requireOfProject(areSound(layer.observations, network.nodeCount()),
                     "the observations do not fit together");
  }
  for (const Attribute& attribute : network.attributes) {
    requireOfProject(attribute.values.size() == network.nodes.size(), "an attribute does not fit the nodes");
  }
}

}  // namespace

void requireOfProject(bool holds, const char* cause) {
  if (!holds) throw InputError(cause);
}

void checkProject(const Network& network, const Workspace& workspace) {
  checkProjectNetwork(network);
  const std::size_t nodes = network.nodes.size();
  const auto startFits = [&](const Options& options) {
    return options.start.empty() || options.start.size() == nodes;
  };
  const auto isLayer = [&](const auto& entry) {
    return entry.first >= 0 && entry.first < network.layers.size();
  };
  const auto checkFit = [&](const std::optional<Fit>& fit) {
    requireOfProject(!fit || fit->layers.size() == network.layers.size(), "a fit does not fit the layers");
  };
  const auto checkHeld = [&](const std::optional<HeldSettings>& held) {
    requireOfProject(!held || (std::ranges::all_of(held->layerWeights, isLayer) &&
                               std::ranges::all_of(held->layerScales, isLayer)),
                     "a held setting names an unknown layer");
  };
  checkFit(workspace.fit);
  workspace.evidence.constraints.validate(network.nodeCount());
  checkHeld(workspace.pendingFit);
  requireOfProject(workspace.minSize >= 0 && workspace.groupCount.value_or(1) >= 1,
                   "the requirements are impossible");
  workspace.options.validate();
  algorithmNamed(workspace.options.algorithm);
  requireOfProject(startFits(workspace.options), "the starting clustering does not fit the nodes");
  for (const Run& run : workspace.runs) {
    const Result& result = run.result;
    const bool labelsFit = std::all_of(result.clustering.begin(), result.clustering.end(),
                                       [&](ClusterId label) { return label >= 0 && label < nodes; });
    requireOfProject(result.clustering.size() == nodes && labelsFit && startFits(result.options),
                     "a run does not fit the nodes");
    const std::size_t layers = includedLayerNames(network, run.evidence).size();
    const bool multipliersFit = !result.relaxation || result.relaxation->multipliers.empty() ||
                                result.relaxation->multipliers.size() == layers;
    requireOfProject(layers > 0 && result.disagreements.size() == layers && multipliersFit,
                     "a run does not fit the layers");
    result.options.validate();
    checkFit(run.fit);
    requireOfProject(run.minSize >= 0 && run.wantedGroups.value_or(1) >= 1,
                     "a run has impossible requirements");
    if (run.plan) {
      validate(*run.plan, network);
      checkFit(run.plan->fit);
      checkHeld(run.plan->fitsFirst);
    }
    run.evidence.constraints.validate(network.nodeCount());
    requireOfProject(
        answersFit(network, run) && (result.totalWeights.empty() || result.totalWeights.size() == layers),
        "what was asked of a run does not fit it");
    requireOfProject(
        std::ranges::all_of(run.unlabelled, [&](NodeId node) { return node >= 0 && node < nodes; }),
        "a run names an unknown node");
  }
}

}  // namespace lamina
