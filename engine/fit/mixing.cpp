#include "engine/fit/mixing.h"

#include <algorithm>
#include <cmath>
#include <utility>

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
    : clustering_(clustering), sums_(clusterCount(clustering)) {}

Mixing MixingMeter::measure(const EdgeShares& edges, double events) {
  groups_.clear();
  if (edges.edges.empty()) return {};
  // Edges come node by node, so each node's are added up before its group's sum is touched.
  for (auto edge = edges.edges.begin(); edge != edges.edges.end();) {
    const NodeId node = edge->u;
    const ClusterId group = clustering_[node];
    double within = 0;
    for (; edge != edges.edges.end() && edge->u == node; ++edge)
      within += static_cast<float>(clustering_[edge->v] == group) * edge->share;
    sums_[group].within += within;
  }
  Sums all;
  for (const auto& [node, degree] : edges.degrees) {
    for (Sums* sums : {&all, &sums_[clustering_[node]]}) {
      sums->pairProducts += sums->degrees * degree;
      sums->degrees += degree;
    }
  }
  Mixing mixing{.events = events};
  for (const NodeMass& entry : edges.degrees) {
    Sums& own = sums_[clustering_[entry.node]];
    if (own.degrees == 0) continue;
    const Sums sums = std::exchange(own, {});
    if (sums.pairProducts == 0) continue;
    groups_.push_back({sums.within * events, sums.pairProducts / all.pairProducts * events});
    mixing.within += groups_.back().within;
    mixing.byChance += groups_.back().byChance;
  }
  return {events, std::min(mixing.within, events), std::min(mixing.byChance, events)};
}

}  // namespace lamina
