#pragma once

#include "engine/model/evidence.h"

namespace lamina {

/// The layers that count under `evidence`, on their scales and with the weight of negative layers moved
/// against. The others are left without edges. `byZeroWeight` says whether a layer of weight 0 counts.
enum class ZeroWeight { LeavesOut, StillCounts };
Network countedNetwork(const Network& network, const Evidence& evidence, ZeroWeight byZeroWeight);

/// The log-likelihood ratio, in nats, of each pair being together, under the planted partition model that
/// best explains `groups`. fit/mixing.h derives it.
enum class Contrasts { OfEachLayer, Alike };
std::vector<InstanceLayer> likelihoodLayers(const Network& counted, const Clustering& groups,
                                            Contrasts contrasts);

/// All layers' edges in one list, sorted by pair and with each pair once.
std::vector<Edge> summedEdges(const std::vector<Layer>& layers);

/// Throws InputError unless the clustering is canonical and has one cluster for each node.
void requireCanonical(const Network& network, const Clustering& clustering);

}  // namespace lamina
