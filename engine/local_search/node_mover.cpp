#include "engine/local_search/node_mover.h"

#include <algorithm>
#include <cmath>

namespace lamina {
namespace {

// What a visit and each layer of a tried move cost, in reads of a link.
constexpr double kReadsOfVisit = 10;
constexpr double kReadsOfTriedLayer = 4;

// A gain counts only if it is this share of the weights that went into it: 0.1 + 0.2 ties with 0.3.
constexpr double kLeastGain = 1e-11;
constexpr double kJitter = 0.1;
constexpr int kVisitsBetweenStopChecks = 256;

}  // namespace

NodeMover::NodeMover(const LevelGraph& graph, Clustering clusters, AcceptanceRule& rule, Random& random)
    : graph_(graph),
      rule_(rule),
      random_(random),
      clusters_(std::move(clusters)),
      sizes_(graph.nodeCount()),
      clusterMasses_(graph.masses),
      rates_(graph.masses.setCount),
      massChange_(graph.masses.setCount),
      optionOf_(graph.nodeCount(), -1),
      change_(graph.layerCount),
      onlyRepel_(
          std::ranges::none_of(graph.charges, [](const auto& charge) { return charge.repulsion < 0; })) {
  for (NodeId node = 0; node < graph.nodeCount(); ++node) {
    ++sizes_[clusters_[node]];
    clusterMasses_.add(clusters_[node], graph.masses.of(node));
  }
  for (ClusterId cluster = graph.nodeCount() - 1; cluster >= 0; --cluster) {
    if (sizes_[cluster] == 0) emptyClusters_.push_back(cluster);
  }
  refreshRates();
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

void NodeMover::refreshRates() {
  std::fill(rates_.begin(), rates_.end(), 0);
  for (const auto& [layer, set, repulsion] : graph_.charges)
    rates_[set] += rule_.weights()[layer] * repulsion;
}

void NodeMover::chargeMassesOf(NodeId node) {
  const std::span<const SetMass> masses = graph_.masses.of(node);
  nodeCharges_.resize(masses.size());
  for (std::size_t index = 0; index < masses.size(); ++index) {
    nodeCharges_[index].set = masses[index].set;
    nodeCharges_[index].mass = rates_[masses[index].set] * masses[index].mass;
  }
  reads_ += std::max(static_cast<double>(nodeCharges_.size()) - 1, 0.0);
}

// Lists in options_ how strongly each label attracts the node, and returns the size of those attractions.
template <typename Wanted>
double NodeMover::gatherAttractions(NodeId node, const Clustering& labels, const Wanted& wanted) {
  options_.clear();
  const double* weights = rule_.weights().data();
  double magnitude = 0;
  for (const LevelGraph::Link& link : graph_.links(node)) {
    if (!wanted(link.node)) continue;
    const ClusterId label = labels[link.node];
    if (optionOf_[label] < 0) {
      optionOf_[label] = static_cast<std::int32_t>(options_.size());
      options_.push_back({label, 0});
    }
    const double attraction = weights[link.layer] * link.weight;
    options_[optionOf_[label]].gain += attraction;
    magnitude += std::abs(attraction);
  }
  for (const Option& option : options_) optionOf_[option.cluster] = -1;
  reads_ += kReadsOfVisit + static_cast<double>(graph_.links(node).size());
  return magnitude;
}

// What the other members of its own cluster repel the node.
double NodeMover::chargeAtHome(NodeId node) const {
  if (sizes_[clusters_[node]] == 1) return 0;
  const std::span<const SetMass> own = graph_.masses.of(node);
  double charge = 0;
  for (std::size_t index = 0; index < own.size(); ++index)
    charge +=
        nodeCharges_[index].mass * (clusterMasses_.at(clusters_[node], own[index].set) - own[index].mass);
  return charge;
}

bool NodeMover::visit(NodeId node, double temperature) {
  const ClusterId home = clusters_[node];
  double magnitude = gatherAttractions(node, clusters_, [](NodeId) { return true; });
  chargeMassesOf(node);
  double staying = -chargeAtHome(node);
  magnitude += std::abs(staying);
  for (const Option& option : options_) staying += option.cluster == home ? option.gain : 0;
  if (sizes_[home] > 1) options_.push_back({emptyClusters_.back(), 0});

  const double allowance =
      temperature > 0 ? -temperature * std::log1p(-random_.uniform()) : -kLeastGain * magnitude;
  // Charges only lower a gain, so they are fetched only for the options whose attraction is enough.
  const auto keepHopeful = [&](const auto& lossOf) {
    std::size_t kept = 0;
    for (Option option : options_) {
      option.gain -= lossOf(option.cluster);
      if (option.cluster != home && option.gain > -allowance) options_[kept++] = option;
    }
    options_.resize(kept);
  };
  if (onlyRepel_) {
    keepHopeful([&](ClusterId /*cluster*/) { return staying; });
    staying = 0;
  }
  for (const Option& option : options_) clusterMasses_.prefetch(option.cluster);
  keepHopeful([&](ClusterId cluster) { return staying + clusterMasses_.weighedBy(cluster, nodeCharges_); });
  for (int tried = 0; tried < rule_.tries() && !options_.empty() && clusters_[node] == home; ++tried) {
    const auto best =
        temperature > 0 ? options_.begin() + random_.below(options_.size())
                        : std::max_element(options_.begin(), options_.end(),
                                           [](const Option& a, const Option& b) { return a.gain < b.gain; });
    if (!tryMove(node, *best, allowance)) options_.erase(best);
  }
  return clusters_[node] != home;
}

bool NodeMover::tryMove(NodeId node, const Option& option, double allowance) {
  const ClusterId from = clusters_[node];
  const ClusterId to = option.cluster;
  if (graph_.layerCount == 1) {
    change_[0] = -option.gain / rule_.weights()[0];
  } else {
    std::fill(change_.begin(), change_.end(), 0);
    for (const LevelGraph::Link& link : graph_.links(node)) {
      const ClusterId cluster = clusters_[link.node];
      change_[link.layer] +=
          link.weight * (static_cast<int>(cluster == from) - static_cast<int>(cluster == to));
    }
    for (const auto& [set, mass] : graph_.masses.of(node))
      massChange_[set] = mass * (clusterMasses_.at(to, set) - (clusterMasses_.at(from, set) - mass));
    for (const auto& [layer, set, repulsion] : graph_.charges) change_[layer] += repulsion * massChange_[set];
    for (const SetMass& entry : graph_.masses.of(node)) massChange_[entry.set] = 0;
    reads_ += static_cast<double>(graph_.links(node).size()) + kReadsOfTriedLayer * graph_.layerCount;
  }
  if (!rule_.tryChange(change_, allowance)) return false;
  clusters_[node] = to;
  if (sizes_[to]++ == 0) emptyClusters_.pop_back();
  if (--sizes_[from] == 0) emptyClusters_.push_back(from);
  clusterMasses_.remove(from, graph_.masses.of(node));
  clusterMasses_.add(to, graph_.masses.of(node));
  if (graph_.layerCount > 1) refreshRates();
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
      graph_.prefetchAfter(wave, index, clusters_);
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
  ClusterMasses groupMasses(graph_.masses);
  for (NodeId node = 0; node < graph_.nodeCount(); ++node) groupMasses.add(node, graph_.masses.of(node));
  std::vector<bool> alone(graph_.nodeCount(), true);
  const std::vector<NodeId> order = visitingOrder();
  for (std::size_t index = 0; index < order.size(); ++index) {
    if (index % kVisitsBetweenStopChecks == 0 && job.shouldStop()) break;
    const NodeId node = order[index];
    graph_.prefetchAfter(order, index, clusters_);
    if (!alone[node] || sizes_[clusters_[node]] == 1) continue;
    gatherAttractions(node, groups, [&](NodeId other) { return clusters_[other] == clusters_[node]; });
    if (options_.empty()) continue;
    chargeMassesOf(node);
    // The jitter breaks ties, so that each pass offers other groups to move.
    jitters_.resize(options_.size());
    std::size_t strongest = 0;
    for (std::size_t at = 0; at < options_.size(); ++at) {
      jitters_[at] = 1 + kJitter * random_.uniform();
      if (options_[at].gain * jitters_[at] > options_[strongest].gain * jitters_[strongest]) strongest = at;
    }
    Option best{node, 0};
    const auto consider = [&](std::size_t at) {
      const auto [group, attraction] = options_[at];
      if (onlyRepel_ && attraction * jitters_[at] <= best.gain) return;
      const double gain = (attraction - groupMasses.weighedBy(group, nodeCharges_)) * jitters_[at];
      if (gain > best.gain) best = {group, gain};
    };
    // With the strongest first, few others need their charge fetched.
    consider(strongest);
    for (std::size_t at = 0; at < options_.size(); ++at) {
      if (at != strongest) consider(at);
    }
    if (best.cluster == node) continue;
    groups[node] = best.cluster;
    alone[best.cluster] = false;
    groupMasses.add(best.cluster, graph_.masses.of(node));
  }
  return groups;
}

}  // namespace lamina
