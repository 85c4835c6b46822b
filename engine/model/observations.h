#pragma once

#include <functional>
#include <span>

#include "engine/model/network.h"

namespace lamina {

/// Whether the kind lists its observations.
inline bool listsObservations(ObservationKind kind) {
  return kind != ObservationKind::Pairs && kind != ObservationKind::WholeLayer;
}

inline bool areGatherings(ObservationKind kind) {
  return kind == ObservationKind::Gatherings || kind == ObservationKind::SimpleRatio ||
         kind == ObservationKind::HalfWeight;
}

/// Whether the lists fit each other and name only nodes below `nodeCount`, each once in an observation.
bool areSound(const Observations& observations, NodeId nodeCount);

/// Visits the edges that listed observations give, with u < v, each pair once and in no order. Observation i
/// counts `counts[i]` times, or once if there are no counts.
void forEachEdge(const Observations& observations, std::span<const double> counts,
                 const std::function<void(const Edge&)>& visit);

/// The same edges, sorted.
std::vector<Edge> edgesOf(const Observations& observations, std::span<const double> counts = {});

/// Whether the layer has observations other than its pairs, and they give its edges. A program may have
/// changed those since they were read.
bool observationsHold(const Layer& layer, NodeId nodeCount);

/// Edges in which each gathering weighs 1 for each member, shared among its companions.
std::vector<Edge> edgesPerGathering(const Observations& gatherings);

/// How closely signals follow their own last moment: their mean correlation with it, from 0 to 1.
double persistenceOf(const Observations& moments);

/// What is new in each moment but the first, beyond that share of the one before it.
Observations innovationsOf(const Observations& moments);

}  // namespace lamina
