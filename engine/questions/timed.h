#pragma once

#include "engine/model/job.h"
#include "engine/questions.h"

// The questions of questions.h, as parts of a job that may have a time limit. Each throws Cancelled if the
// job stops before it has anything to give.
namespace lamina {

/// A job that stops leaves out the resolutions that it has not reached.
std::vector<Level> levelsOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                            std::uint64_t seed, const Job& job);

/// A job that stops makes fewer repeats, but no fewer than the largest networks get.
Confidence confidenceOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                        std::uint64_t seed, const Job& job);

LayerClusters clustersByLayer(const Network& network, const Evidence& evidence, const Clustering& shared,
                              const ByLayerOptions& byLayer, std::uint64_t seed, const Job& job);

/// Throws the InputError that clustersByLayer would.
void validate(const ByLayerOptions& byLayer, const Network& network, const Evidence& evidence);

}  // namespace lamina
