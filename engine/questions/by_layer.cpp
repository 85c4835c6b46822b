// Each appearance of a node in a layer becomes a node of its own, a *state*, as in the multislice method of
// Mucha et al. (2010). A layer's edges join its states with their log-likelihood ratios, and *couplings* join
// a state to the node's last one, or to an anchor that stands for its shared cluster. Splitting a coupling
// costs what a change of cluster is unlikely: ln((1 − s) (K − 1) / s) if a share s of states change and there
// are K groups. The ordinary search clusters the states, so whole groups can split and
// merge as well as single nodes move. Among ordered layers, trajectories.h then refines the answer unless a
// cost is given.
#include <algorithm>
#include <cmath>

#include "engine/analysis/comparison.h"
#include "engine/fit/description.h"
#include "engine/fit/trials.h"
#include "engine/model/errors.h"
#include "engine/questions.h"
#include "engine/questions/in_both_layers.h"
#include "engine/questions/layer_order.h"
#include "engine/questions/model_weights.h"
#include "engine/questions/trajectories.h"
#include "engine/search/quick_groups.h"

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

class StateNetwork {
 public:
  // The anchors, if there are any, come first.
  StateNetwork(const Network& counted, const LayerClusters& layout, const Clustering& shared)
      : anchorCount_(layout.ordered ? 0 : clusterCount(shared)), sharedLabels_(singletons(anchorCount_)) {
    std::vector<NodeId> stateOf(shared.size(), -1);
    paths_.resize(shared.size());
    for (std::size_t index = 0; index < layout.layers.size(); ++index) {
      for (const auto& [node, cluster] : layout.members[index]) {
        const auto state = static_cast<NodeId>(sharedLabels_.size());
        const NodeId coupled = layout.ordered ? stateOf[node] : cluster;
        if (coupled >= 0) couplings_.push_back({coupled, state});
        stateOf[node] = state;
        paths_[node].push_back(state);
        sharedLabels_.push_back(cluster);
      }
      std::vector<Edge>& edges = network_.layers.emplace_back().edges =
          counted.layers[layout.layers[index]].edges;
      for (Edge& edge : edges) edge = {stateOf[edge.u], stateOf[edge.v], edge.positive, edge.negative};
    }
    std::sort(couplings_.begin(), couplings_.end(), pairBefore);
    network_.nodes.resize(sharedLabels_.size());
    std::erase(paths_, std::vector<NodeId>());
  }

  const Clustering& sharedLabels() const { return sharedLabels_; }

  double shareOfChanges(const Clustering& labels) const {
    const auto changes =
        std::ranges::count_if(couplings_, [&](const Edge& pair) { return labels[pair.u] != labels[pair.v]; });
    return std::max(static_cast<double>(changes) / static_cast<double>(couplings_.size() + 1),
                    kLeastShareOfChanges);
  }

  Instance instance(const Clustering& labels, Contrasts contrasts, double cost) const {
    std::vector<InstanceLayer> layers = likelihoodLayers(network_, canonical(labels), contrasts);
    InstanceLayer& coupling = layers.emplace_back(InstanceLayer{.pairs = couplings_});
    for (Edge& pair : coupling.pairs) pair.positive = cost;
    // Two anchors repel each other by more than all couplings attract, so they never join.
    for (NodeId anchor = 0; anchor < anchorCount_; ++anchor) coupling.masses.push_back({anchor, 1});
    if (anchorCount_ > 0) coupling.missing.negative = 1 + cost * static_cast<double>(couplings_.size());
    return {network_.nodeCount(), std::move(layers)};
  }

  Trajectories trajectories(const Clustering& labels, double rivals, std::uint64_t seed,
                            const Job& job) const {
    const Instance likelihoods(network_.nodeCount(),
                               likelihoodLayers(network_, labels, Contrasts::OfEachLayer));
    return likeliestTrajectories(likelihoods, paths_, labels, rivals, seed, job);
  }

  // A group takes the number of its anchor, or else of the shared cluster that it overlaps most, or else a
  // new one.
  void fill(const Clustering& labels, ClusterId sharedCount, LayerClusters& result) const {
    std::vector<ClusterId> numbers(clusterCount(labels), kNoCluster);
    if (anchorCount_ == 0) numbers = matchClusters(sharedLabels_, labels);
    for (NodeId anchor = 0; anchor < anchorCount_; ++anchor) numbers[labels[anchor]] = anchor;
    NodeId state = anchorCount_;
    for (std::vector<LayerMembership>& members : result.members) {
      for (LayerMembership& member : members) {
        ClusterId& number = numbers[labels[state++]];
        if (number == kNoCluster) number = sharedCount++;
        member.cluster = number;
      }
    }
  }

 private:
  NodeId anchorCount_;
  Clustering sharedLabels_;
  Network network_;
  std::vector<Edge> couplings_;
  std::vector<std::vector<NodeId>> paths_;
};

// As many equal groups as have the same entropy, and at least two.
double effectiveGroupCount(const Clustering& clustering) {
  return std::max(std::exp(entropyOf(clustering)), 2.0);
}

double costOfChange(double shareOfChanges, double rivals) {
  return asSetting(std::max(std::log((1 - shareOfChanges) * rivals / shareOfChanges), 1.0));
}

LayerClusters layOutLayers(const Network& network, const Evidence& evidence, const Clustering& shared,
                           std::optional<bool> ordered) {
  LayerClusters layout;
  for (int index = 0; index < network.layers.size(); ++index) {
    if (evidence.layer(index).included) layout.layers.push_back(index);
  }
  if (layout.layers.empty()) throw InputError("at least one layer must be included");
  const std::optional<std::vector<int>> order = orderByNames(network, layout.layers);
  layout.ordered = ordered.value_or(order.has_value());
  if (layout.ordered && order) layout.layers = *order;
  for (const int layer : layout.layers) layout.members.push_back(appearances(network.layers[layer], shared));
  return layout;
}

}  // namespace

LayerClusters clustersByLayer(const Network& network, const Evidence& evidence, const Clustering& shared,
                              const ByLayerOptions& byLayer, const Options& options, Control& control) {
  requireCanonical(network, shared);
  if (byLayer.cost && !(*byLayer.cost > 0 && *byLayer.cost < 1e50))
    throw InputError("the cost of a change must be above 0");
  control.setPhase("Following the nodes through the layers");
  Workers workers(options.threads);
  const Job job(control, workers);
  LayerClusters result = layOutLayers(network, evidence, shared, byLayer.ordered);
  result.costWasGiven = byLayer.cost.has_value();
  const StateNetwork states(countedNetwork(network, evidence, ZeroWeight::StillCounts), result, shared);
  const double rivals = effectiveGroupCount(shared) - 1;
  Clustering labels = states.sharedLabels();
  for (int round = 0; round < kRoundsOfEstimates; ++round) {
    control.setFraction(round / static_cast<double>(kRoundsOfEstimates));
    const double share = round == 0 ? kFirstShareOfChanges : states.shareOfChanges(labels);
    result.cost = byLayer.cost.value_or(costOfChange(share, rivals));
    // At first a layer with groups of its own would seem to say nothing, and so could never show them.
    const Instance instance =
        states.instance(labels, round == 0 ? Contrasts::Alike : Contrasts::OfEachLayer, result.cost);
    const Clustering starts[] = {states.sharedLabels(), round == 0 ? Clustering() : labels};
    Clustering found[2];
    workers.run(2, [&](int index, int /*thread*/) {
      found[index] = quickGroups(instance, starts[index], kPassesOfStates, options.seed + round, job);
    });
    control.throwIfStopped();
    labels = found[instance.objective(found[1], 1) < instance.objective(found[0], 1) ? 1 : 0];
  }
  if (result.ordered && !byLayer.cost && result.layers.size() > 1) {
    Trajectories refined = states.trajectories(canonical(labels), rivals, options.seed, job);
    labels = std::move(refined.labels);
    result.cost = costOfChange(refined.leaving, rivals);
  }
  states.fill(labels, clusterCount(shared), result);
  return result;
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
