#pragma once

#include "engine/fit/layer_estimates.h"
#include "engine/local_search/summed_graph.h"

namespace lamina {

/// How one side of a layer counts: slope × (w − resolution × what the degrees predict), for each pair.
struct SideWeighing {
  double Edge::*side;
  double slope;
  double resolution;
};

/// At a resolution of 1 it adds up to 0 over the pairs. An unobserved pair gets nothing.
void addSide(GraphSum& sum, const Layer& layer, const SideWeighing& weighing, Degrees& degrees);

/// Adds the log-likelihood ratio of each pair being together, in nats, times `factor`. The layer's edges are
/// on the scale on which it was estimated.
void addLikelihood(GraphSum& sum, const Layer& layer, const LayerEstimate& estimate, double factor,
                   Degrees& degrees);

}  // namespace lamina
