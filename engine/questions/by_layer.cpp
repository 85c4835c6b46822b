// The ordinary search clusters the states of a StateNetwork, so whole groups can split and merge as well as
// single nodes move. Splitting a coupling costs what a change of cluster is unlikely: ln((1 − s) (K − 1) / s)
// if a share s of states change and there are K groups. Among ordered layers, trajectories.h then refines the
// answer unless a cost is given.
#include <algorithm>
#include <cmath>

#include "engine/analysis/comparison.h"
#include "engine/fit/description.h"
#include "engine/fit/structure.h"
#include "engine/fit/trials.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/layer_order.h"
#include "engine/questions/checks.h"
#include "engine/questions/in_both_layers.h"
#include "engine/questions/state_network.h"
#include "engine/questions/timed.h"
#include "engine/questions/trajectories.h"

namespace lamina {
namespace {

constexpr int kRoundsOfEstimates = 3;
constexpr int kPassesOfStates = 6;
constexpr double kFirstShareOfChanges = 0.1;
// The likeliest clustering shows only the changes that are plain to see, so at least this share is assumed.
constexpr double kLeastShareOfChanges = 0.02;

std::vector<LayerMembership> appearances(const Layer& layer, const Clustering& shared) {
  std::vector<NodeId> nodes = layer.isolatedNodes;
  for (const Edge& edge : layer.edges) nodes.insert(nodes.end(), {edge.u, edge.v});
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  std::vector<LayerMembership> members;
  members.reserve(nodes.size());
  for (const NodeId node : nodes) members.push_back({node, shared[node]});
  return members;
}

// As many equal groups as have the same entropy, and at least two.
double effectiveGroupCount(const Clustering& clustering) {
  return std::max(std::exp(entropyOf(clustering)), 2.0);
}

double costOfChange(double shareOfChanges, double rivals) {
  return asSetting(std::max(std::log((1 - shareOfChanges) * rivals / shareOfChanges), 1.0));
}

std::vector<int> includedInOrder(const Network& network, const Evidence& evidence,
                                 const std::vector<int>& order) {
  std::vector<bool> isListed(network.layers.size());
  std::vector<int> layers;
  for (const int layer : order) {
    if (layer < 0 || layer >= network.layers.size())
      throw InputError("the order of the layers has an unknown one");
    if (isListed[layer])
      throw InputError("the order of the layers has \"" + network.layers[layer].name + "\" twice");
    isListed[layer] = true;
    if (evidence.layer(layer).included) layers.push_back(layer);
  }
  for (int layer = 0; layer < network.layers.size(); ++layer) {
    if (isListed[layer] || !evidence.layer(layer).included) continue;
    if (!order.empty())
      throw InputError("the order of the layers leaves out \"" + network.layers[layer].name + "\"");
    layers.push_back(layer);
  }
  if (layers.empty()) throw InputError("at least one layer must be included");
  return layers;
}

LayerClusters layOutLayers(const Network& network, const Evidence& evidence, const Clustering& shared,
                           const ByLayerOptions& byLayer) {
  LayerClusters layout{.layers = includedInOrder(network, evidence, byLayer.order),
                       .costWasGiven = byLayer.cost.has_value(),
                       .orderWasGiven = !byLayer.order.empty()};
  // The readers have put them in this order already, but a program or an older project may not have.
  std::vector<std::string> names;
  for (const int layer : layout.layers) names.push_back(network.layers[layer].name);
  NameOrder byName = orderByMeaning(names);
  layout.ordered = byLayer.ordered.value_or(layout.orderWasGiven ||
                                            (byName.isTime && network.weightKind != WeightKind::Clusterings));
  if (layout.ordered && !layout.orderWasGiven) {
    for (int& position : byName.positions) position = layout.layers[position];
    layout.layers = byName.positions;
  }
  for (const int layer : layout.layers) layout.members.push_back(appearances(network.layers[layer], shared));
  return layout;
}

}  // namespace

void validate(const ByLayerOptions& byLayer, const Network& network, const Evidence& evidence) {
  constexpr double kHighestCost = 1e50;
  if (byLayer.cost && !(*byLayer.cost > 0 && *byLayer.cost < kHighestCost))
    throw InputError("the cost of a change must be above 0");
  includedInOrder(network, evidence, byLayer.order);
}

LayerClusters clustersByLayer(const Network& network, const Evidence& evidence, const Clustering& shared,
                              const ByLayerOptions& byLayer, std::uint64_t seed, const Job& job) {
  requireCanonical(network, shared);
  evidence.constraints.validate(network.nodeCount(), network.nodes);
  validate(byLayer, network, evidence);
  job.reports().setPhase("Following the nodes through the layers");
  job.throwIfStopped();
  LayerClusters result = layOutLayers(network, evidence, shared, byLayer);
  const double rivals = effectiveGroupCount(shared) - 1;
  result.cost = byLayer.cost.value_or(costOfChange(kFirstShareOfChanges, rivals));
  // In noise, each layer's luck would pass for changes.
  result.hasStructure = byLayer.cost || testStructure(network, evidence, seed, job).found;
  if (!result.hasStructure) return result;

  using Look = StateNetwork::Look;
  const StateNetwork states(network, evidence, result, shared);
  Clustering labels = canonical(states.sharedLabels());
  for (int round = 0; round < kRoundsOfEstimates; ++round) {
    job.reports().setFraction(round / static_cast<double>(kRoundsOfEstimates));
    if (round > 0 && !byLayer.cost)
      result.cost = costOfChange(std::max(states.shareOfChanges(labels), kLeastShareOfChanges), rivals);
    const LevelGraph graph = states.graph(labels, round == 0 ? Look::First : Look::Closer, result.cost);
    const Clustering starts[] = {states.sharedLabels(), round == 0 ? Clustering() : labels};
    Clustering found[2];
    job.throwIfStopped();
    job.workers().run(2, [&](int index, int /*thread*/) {
      found[index] = quickGroups(graph, starts[index], kPassesOfStates, seed + round, job);
    });
    job.throwIfStopped();
    labels = found[joinedWeight(graph, found[1]).gain() > joinedWeight(graph, found[0]).gain() ? 1 : 0];
  }
  if (result.ordered && !byLayer.cost && result.layers.size() > 1) {
    Trajectories refined = likeliestTrajectories(states, labels, rivals, seed, job);
    labels = std::move(refined.labels);
    result.cost = costOfChange(refined.leaving, rivals);
  }
  states.fill(labels, result);
  return result;
}

LayerClusters clustersByLayer(const Network& network, const Evidence& evidence, const Clustering& shared,
                              const ByLayerOptions& byLayer, const Options& options, Control& control) {
  Workers workers(options.threads);
  return clustersByLayer(network, evidence, shared, byLayer, options.seed, Job(control, workers));
}

std::vector<Change> changesOf(const LayerClusters& byLayer, const Clustering& shared) {
  Clustering last = byLayer.ordered ? Clustering(shared.size(), kNoCluster) : shared;
  std::vector<Change> changes;
  for (std::size_t index = 0; index < byLayer.layers.size(); ++index) {
    for (const auto& [node, cluster] : byLayer.members[index]) {
      if (last[node] != kNoCluster && last[node] != cluster)
        changes.push_back({node, byLayer.layers[index], last[node], cluster});
      if (byLayer.ordered) last[node] = cluster;
    }
  }
  return changes;
}

std::optional<double> resemblance(const std::vector<LayerMembership>& first,
                                  const std::vector<LayerMembership>& second) {
  Clustering inFirst;
  Clustering inSecond;
  forEachInBoth(first, second, [&](NodeId /*node*/, ClusterId one, ClusterId other) {
    inFirst.push_back(one);
    inSecond.push_back(other);
  });
  return inFirst.size() < 2 ? std::nullopt : std::optional(adjustedRandIndex(inFirst, inSecond));
}

}  // namespace lamina
