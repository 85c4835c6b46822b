#include "engine/search/node_mover.h"

#include <algorithm>
#include <cmath>

namespace lamina {
namespace {

// A gain counts only if it is this share of the weights that went into it: 0.1 + 0.2 ties with 0.3.
constexpr double kLeastGain = 1e-11;
constexpr int kVisitsBetweenStopChecks = 256;

}  // namespace

NodeMover::NodeMover(const SearchSpace& space, const LevelGraph& graph, Clustering clusters, Judge& judge,
                     Random& random)
    : space_(space),
      graph_(graph),
      judge_(judge),
      random_(random),
      clusters_(std::move(clusters)),
      sizes_(graph.nodeCount()),
      clusterHeads_(graph.headCounts.size()),
      censusCharges_(graph.censusCount),
      optionOf_(graph.nodeCount(), -1),
      change_(graph.layerCount) {
  for (NodeId node = 0; node < graph.nodeCount(); ++node) {
    ++sizes_[clusters_[node]];
    addHeads(node, 1, clusterHeads_, clusters_[node]);
  }
  for (ClusterId cluster = graph.nodeCount() - 1; cluster >= 0; --cluster) {
    if (sizes_[cluster] == 0) emptyClusters_.push_back(cluster);
  }
  refreshCharges();
}

// On a large graph, short runs of consecutive nodes keep the reads of their links sequential.
std::vector<NodeId> NodeMover::visitingOrder() {
  const NodeId runLength = std::clamp(graph_.nodeCount() / 4096, 1, 64);
  std::vector<NodeId> runs = singletons((graph_.nodeCount() + runLength - 1) / runLength);
  random_.shuffle(runs);
  std::vector<NodeId> order;
  order.reserve(graph_.nodeCount());
  for (const NodeId run : runs) {
    const NodeId end = std::min(graph_.nodeCount(), (run + 1) * runLength);
    for (NodeId node = run * runLength; node < end; ++node) order.push_back(node);
  }
  return order;
}

void NodeMover::refreshCharges() {
  std::fill(censusCharges_.begin(), censusCharges_.end(), 0);
  for (const auto& charge : space_.missingCharges()) {
    censusCharges_[charge.census] += judge_.weights()[charge.layer] * charge.weight;
  }
}

// Lists in options_ how strongly each label pulls the node, and returns the size of those pulls.
template <typename Wanted>
double NodeMover::gatherPulls(NodeId node, const Clustering& labels, const Wanted& wanted) {
  options_.clear();
  const double* weights = judge_.weights().data();
  double magnitude = 0;
  for (const LevelGraph::Link& link : graph_.links(node)) {
    if (!wanted(link.node)) continue;
    const ClusterId label = labels[link.node];
    if (optionOf_[label] < 0) {
      optionOf_[label] = static_cast<std::int32_t>(options_.size());
      options_.push_back({label, 0});
    }
    const double pull = weights[link.layer] * link.weight;
    options_[optionOf_[label]].gain += pull;
    magnitude += std::abs(pull);
  }
  for (const Option& option : options_) optionOf_[option.cluster] = -1;
  work_ += 10 + static_cast<double>(graph_.links(node).size());
  return magnitude;
}

double NodeMover::missingCost(NodeId node, const std::vector<NodeId>& heads, ClusterId cluster) const {
  const NodeId* others = heads.data() + static_cast<std::size_t>(cluster) * graph_.censusCount;
  double cost = 0;
  for (int census = 0; census < graph_.censusCount; ++census) {
    cost += censusCharges_[census] * graph_.heads(node)[census] * others[census];
  }
  return cost;
}

void NodeMover::addHeads(NodeId node, int sign, std::vector<NodeId>& heads, ClusterId cluster) const {
  for (int census = 0; census < graph_.censusCount; ++census) {
    heads[static_cast<std::size_t>(cluster) * graph_.censusCount + census] +=
        sign * graph_.heads(node)[census];
  }
}

bool NodeMover::visit(NodeId node, double temperature) {
  const ClusterId home = clusters_[node];
  double magnitude = gatherPulls(node, clusters_, [](NodeId) { return true; });
  addHeads(node, -1, clusterHeads_, home);
  double staying = -missingCost(node, clusterHeads_, home);
  magnitude -= staying;
  for (const Option& option : options_) staying += option.cluster == home ? option.gain : 0;
  if (sizes_[home] > 1) options_.push_back({emptyClusters_.back(), 0});

  const double allowance =
      temperature > 0 ? -temperature * std::log1p(-random_.uniform()) : -kLeastGain * magnitude;
  std::size_t kept = 0;
  for (Option option : options_) {
    option.gain -= staying;
    if (option.cluster == home || option.gain <= -allowance) continue;
    option.gain -= missingCost(node, clusterHeads_, option.cluster);
    if (option.gain > -allowance) options_[kept++] = option;
  }
  options_.resize(kept);
  for (int tried = 0; tried < judge_.tries() && !options_.empty() && clusters_[node] == home; ++tried) {
    const auto best =
        temperature > 0 ? options_.begin() + random_.below(options_.size())
                        : std::max_element(options_.begin(), options_.end(),
                                           [](const Option& a, const Option& b) { return a.gain < b.gain; });
    if (!tryMove(node, *best, allowance)) options_.erase(best);
  }
  addHeads(node, 1, clusterHeads_, clusters_[node]);
  return clusters_[node] != home;
}

// The node's heads are out of its cluster's count while this runs.
bool NodeMover::tryMove(NodeId node, const Option& option, double allowance) {
  const ClusterId from = clusters_[node];
  const ClusterId to = option.cluster;
  if (graph_.layerCount == 1) {
    change_[0] = -option.gain / judge_.weights()[0];
  } else {
    std::fill(change_.begin(), change_.end(), 0);
    for (const LevelGraph::Link& link : graph_.links(node)) {
      const ClusterId cluster = clusters_[link.node];
      change_[link.layer] +=
          link.weight * (static_cast<int>(cluster == from) - static_cast<int>(cluster == to));
    }
    const std::size_t stride = graph_.censusCount;
    for (const auto& [layer, census, weight] : space_.missingCharges()) {
      change_[layer] += weight * graph_.heads(node)[census] *
                        (clusterHeads_[to * stride + census] - clusterHeads_[from * stride + census]);
    }
    work_ += static_cast<double>(graph_.links(node).size()) + 4.0 * graph_.layerCount;
  }
  if (!judge_.tryChange(change_, allowance)) return false;
  clusters_[node] = to;
  if (sizes_[to]++ == 0) emptyClusters_.pop_back();
  if (--sizes_[from] == 0) emptyClusters_.push_back(from);
  refreshCharges();
  return true;
}

void NodeMover::descend(const Job& job) {
  std::vector<NodeId> wave = visitingOrder();
  std::vector<NodeId> nextWave;
  std::vector<bool> waiting(graph_.nodeCount(), true);
  // Past this many waves little is left to gain that the next level does not gain faster.
  constexpr int kMostWaves = 30;
  for (int waves = 0; waves < kMostWaves && !wave.empty(); ++waves) {
    for (std::size_t index = 0; index < wave.size(); ++index) {
      if (index % kVisitsBetweenStopChecks == 0 && job.shouldStop()) return;
      const NodeId node = wave[index];
      if (index + 4 < wave.size()) graph_.prefetchLinks(wave[index + 4]);
      waiting[node] = false;
      if (!visit(node, 0)) continue;
      for (const LevelGraph::Link& link : graph_.links(node)) {
        if (waiting[link.node] || (link.weight > 0 && clusters_[link.node] == clusters_[node])) continue;
        waiting[link.node] = true;
        nextWave.push_back(link.node);
      }
    }
    wave.swap(nextWave);
    nextWave.clear();
  }
}

void NodeMover::shake(double temperature, const Job& job) {
  for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
    if (node % kVisitsBetweenStopChecks == 0 && job.shouldStop()) return;
    visit(node, temperature);
  }
}

Clustering NodeMover::groups(const Job& job) {
  Clustering groups = singletons(graph_.nodeCount());
  std::vector<NodeId> groupHeads = graph_.headCounts;
  std::vector<bool> alone(graph_.nodeCount(), true);
  int visits = 0;
  for (const NodeId node : visitingOrder()) {
    if (++visits % kVisitsBetweenStopChecks == 0 && job.shouldStop()) break;
    if (!alone[node] || sizes_[clusters_[node]] == 1) continue;
    gatherPulls(node, groups, [&](NodeId other) { return clusters_[other] == clusters_[node]; });
    Option best{node, 0};
    for (const Option& option : options_) {
      // The jitter breaks ties, so that each pass offers other groups to move.
      const double gain =
          (option.gain - missingCost(node, groupHeads, option.cluster)) * (1 + 0.1 * random_.uniform());
      if (gain > best.gain) best = {option.cluster, gain};
    }
    if (best.cluster == node) continue;
    groups[node] = best.cluster;
    alone[best.cluster] = false;
    addHeads(node, 1, groupHeads, best.cluster);
  }
  return groups;
}

}  // namespace lamina
