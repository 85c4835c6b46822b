#include "engine/fit/mixing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/scaled_weights.h"

namespace lamina {

Mixing& Mixing::operator+=(const Mixing& other) {
  events += other.events;
  within += other.within;
  byChance += other.byChance;
  return *this;
}

double Mixing::contrast() const {
  return std::log(withinRate() / betweenRate());
}

double Mixing::gain() const {
  if (within <= byChance) return 0;
  const double exposure = byChance * (withinRate() - 1) + (events - byChance) * (betweenRate() - 1);
  return within * std::log(withinRate()) + (events - within) * std::log(betweenRate()) - exposure;
}

// The rates must add up to the weight that there is: a q + b (1 − q) = 1.
double resolutionOf(double contrast, double shareByChance) {
  if (contrast == 0) return 1;
  const double between = 1 / (1 + shareByChance * std::expm1(contrast));
  return between * std::expm1(contrast) / contrast;
}

MixingMeter::MixingMeter(const Clustering& clustering)
    : clustering_(clustering),
      degrees_(static_cast<NodeId>(clustering.size())),
      sums_(clusterCount(clustering)) {}

// Weights are taken as shares of their total, so that no square leaves the range of a double.
Mixing MixingMeter::measure(std::span<const Edge> edges, double Edge::*side) {
  degrees_.count(edges, side);
  groups_.clear();
  eventWeight_ = 1;
  const double total = degrees_.total() / 2;
  if (total == 0) return {};
  double squares = 0;
  for (const Edge& edge : edges) {
    const double share = edge.*side / total;
    squares += share * share;
    if (clustering_[edge.u] == clustering_[edge.v]) sums_[clustering_[edge.u]].within += share;
  }
  eventWeight_ = total * squares;
  Sums all;
  for (const NodeId node : degrees_.nodes()) {
    for (Sums* sums : {&all, &sums_[clustering_[node]]}) {
      sums->pairProducts += sums->degrees * (degrees_[node] / total);
      sums->degrees += degrees_[node] / total;
    }
  }
  Mixing mixing{.events = 1 / squares};
  for (const NodeId node : degrees_.nodes()) {
    const Sums sums = std::exchange(sums_[clustering_[node]], {});
    if (sums.pairProducts == 0) continue;
    groups_.push_back({sums.within * mixing.events, sums.pairProducts / all.pairProducts * mixing.events});
    mixing.within += groups_.back().within;
    mixing.byChance += groups_.back().byChance;
  }
  return {mixing.events, std::min(mixing.within, mixing.events), std::min(mixing.byChance, mixing.events)};
}

std::vector<Edge> edgesAsCounted(const Layer& layer, WeightScale scale, bool negative) {
  std::vector<Edge> edges = scaledEdges(layer, scale);
  if (negative) {
    for (Edge& edge : edges) edge = {edge.u, edge.v, 0, edge.positive + edge.negative};
  }
  return edges;
}

}  // namespace lamina
