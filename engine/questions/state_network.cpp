#include "engine/questions/state_network.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/analysis/comparison.h"
#include "engine/fit/dependence.h"
#include "engine/fit/likelihood.h"
#include "engine/model/disjoint_sets.h"
#include "engine/model/observations.h"

namespace lamina {

StateNetwork::StateNetwork(const Network& network, const Evidence& evidence, const LayerClusters& layout,
                           const Clustering& shared)
    : source_(network),
      evidence_(evidence),
      shared_(shared),
      anchorCount_(layout.ordered ? 0 : network.nodeCount()),
      sharedLabels_(layout.ordered ? Clustering() : shared),
      layerOfState_(anchorCount_),
      paths_(shared.size()) {
  DisjointSets together(network.nodeCount());
  for (const auto& [u, v] : evidence.constraints.together) together.unite(u, v);
  keptTogether_ = together.clustering();
  for (std::size_t index = 0; index < layout.layers.size(); ++index) {
    const auto firstState = static_cast<NodeId>(sharedLabels_.size());
    for (const auto& [node, cluster] : layout.members[index]) {
      const auto state = static_cast<NodeId>(sharedLabels_.size());
      if (!layout.ordered || !paths_[node].empty())
        couplings_.push_back({layout.ordered ? paths_[node].back() : node, state});
      paths_[node].push_back(state);
      sharedLabels_.push_back(cluster);
      layerOfState_.push_back(static_cast<int>(index));
    }
    const auto stateOf = [&](NodeId node) { return paths_[node].empty() ? -1 : paths_[node].back(); };
    const int position = layout.layers[index];
    const Layer& source = network.layers[position];
    Layer& layer = network_.layers.emplace_back();
    // Keeping only the strongest ties would turn a node's narrow lead in one layer into a plain move.
    const WeightScale scale =
        evidence.scaleOf(position) == WeightScale::Strongest ? WeightScale::Log : evidence.scaleOf(position);
    // One sighting in a large flock of strangers is no more of a move than one in a small flock.
    const bool isNegative = evidence.layer(position).negative;
    layer.edges = areGatherings(source.observations.kind) && !isNegative &&
                          observationsHold(source, network.nodeCount())
                      ? edgesPerGathering(source.observations)
                      : edgesAsCounted(source, scale, isNegative);
    for (Edge& edge : layer.edges) edge = {stateOf(edge.u), stateOf(edge.v), edge.positive, edge.negative};
    for (const auto& [u, v] : source.unobserved) {
      if (std::min(stateOf(u), stateOf(v)) >= firstState)
        layer.unobserved.push_back({stateOf(u), stateOf(v)});
    }
    if (!evidence.constraints.empty()) addConstraints(evidence.constraints, layout.members[index]);
  }
  network_.nodes.resize(sharedLabels_.size());
}

// A chain of pairs holds even where a node in its middle is absent.
void StateNetwork::addConstraints(const Constraints& ofNodes, const std::vector<LayerMembership>& members) {
  std::map<ClusterId, NodeId> firstState;
  for (const LayerMembership& member : members) {
    const NodeId state = paths_[member.node].back();
    const auto [first, isNew] = firstState.try_emplace(keptTogether_[member.node], state);
    if (!isNew) constraints_.together.push_back({first->second, state});
  }
  for (const auto& [u, v] : ofNodes.apart) {
    if (firstState.contains(keptTogether_[u]) && firstState.contains(keptTogether_[v]))
      constraints_.apart.push_back({firstState[keptTogether_[u]], firstState[keptTogether_[v]]});
  }
}

double StateNetwork::shareOfChanges(const Clustering& labels) const {
  const auto changes = std::ranges::count_if(
      couplings_, [&](const NodePair& pair) { return labels[pair.u] != labels[pair.v]; });
  return static_cast<double>(changes) / static_cast<double>(couplings_.size() + 1);
}

bool StateNetwork::isConstant(const std::vector<NodeId>& path, const Clustering& labels) const {
  return std::ranges::all_of(path, [&](NodeId state) { return labels[state] == labels[path[0]]; });
}

// A node that has moved repeats its edges to the new group for a reason.
double StateNetwork::repetitionUnder(const Clustering& labels) const {
  Clustering ofThoseWhoStay = shared_;
  for (NodeId node = 0; node < paths_.size(); ++node) {
    if (!isConstant(paths_[node], labels)) ofThoseWhoStay[node] = kNoCluster;
  }
  return repetitionOf(source_, evidence_, ofThoseWhoStay);
}

LevelGraph StateNetwork::graph(const Clustering& labels, Look look, double cost) const {
  std::vector<LayerEstimate> estimates = estimateLayers(ScaledLayers(network_, {}), {}, labels);
  const LayerEstimate all = pooled(estimates);
  const double factor = look == Look::First ? 1 : 1 / repetitionUnder(labels);
  std::vector<double> dependences;
  dependences.reserve(estimates.size());
  for (const LayerEstimate& estimate : estimates)
    dependences.push_back(estimate.dispersion / estimate.typicalWeight);
  std::ranges::sort(dependences);
  const double calmest = dependences[dependences.size() / 4];
  GraphSum sum(network_.nodeCount());
  Degrees degrees(network_.nodeCount());
  for (std::size_t index = 0; index < estimates.size(); ++index) {
    LayerEstimate& estimate = estimates[index];
    if (look == Look::First) {
      estimate.forContrast = std::max(all.forEdges.contrast(), 0.0);
      estimate.againstContrast = std::max(all.againstEdges.contrast(), 0.0);
      estimate.dispersion = std::min(estimate.dispersion, calmest * estimate.typicalWeight);
    }
    addLikelihood(sum, network_.layers[index], estimate, factor, degrees);
  }
  if (cost > 0) {
    for (const auto& [u, v] : couplings_) sum.addLink(u, v, cost);
  }
  sum.add(constraints_);
  return sum.graph();
}

// The states may show groups that are finer or coarser than the shared ones in every layer, as when the user
// has set their number. That is no change. So a node that keeps its label throughout is in its shared
// cluster, and so is a state whose label holds mostly such nodes of that cluster. Other labels take the
// number of their anchor, or else of the shared cluster that they continue or are a lasting part of, or else
// a new one.
Clustering StateNetwork::numbered(const Clustering& labels) const {
  // By label and shared cluster, by how many states the constant nodes outnumber the others.
  std::map<std::pair<ClusterId, ClusterId>, std::int64_t> lead;
  for (const std::vector<NodeId>& path : paths_) {
    const int vote = isConstant(path, labels) ? 1 : -1;
    for (const NodeId state : path) lead[{labels[state], sharedLabels_[state]}] += vote;
  }
  std::vector<ClusterId> numbers = matchClusters(sharedLabels_, labels);
  for (const auto& [cell, states] : lead) {
    if (states > 0 && numbers[cell.first] == kNoCluster) numbers[cell.first] = cell.second;
  }
  Clustering clusters = sharedLabels_;
  for (const std::vector<NodeId>& path : paths_) {
    if (isConstant(path, labels)) continue;
    for (const NodeId state : path) {
      if (lead[{labels[state], sharedLabels_[state]}] <= 0) clusters[state] = numbers[labels[state]];
    }
  }
  ClusterId next = clusterCount(shared_);
  for (NodeId state = 0; state < clusters.size(); ++state) {
    if (clusters[state] != kNoCluster) continue;
    if (numbers[labels[state]] == kNoCluster) numbers[labels[state]] = next++;
    clusters[state] = numbers[labels[state]];
  }
  return clusters;
}

void StateNetwork::fill(const Clustering& labels, LayerClusters& result) const {
  const Clustering clusters = numbered(labels);
  // Numbering may have broken a constraint. All states that it binds then keep their shared clusters.
  DisjointSets bound(network_.nodeCount());
  for (const auto side : {&Constraints::together, &Constraints::apart}) {
    for (const auto& [u, v] : constraints_.*side) bound.unite(u, v);
  }
  std::set<NodeId> broken;
  for (const auto side : {&Constraints::together, &Constraints::apart}) {
    for (const auto& [u, v] : constraints_.*side) {
      if ((clusters[u] == clusters[v]) != (side == &Constraints::together)) broken.insert(bound.find(u));
    }
  }
  NodeId state = anchorCount_;
  for (std::vector<LayerMembership>& members : result.members) {
    for (LayerMembership& member : members) {
      member.cluster = (broken.contains(bound.find(state)) ? sharedLabels_ : clusters)[state];
      ++state;
    }
  }
}

}  // namespace lamina
