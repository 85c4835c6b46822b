#pragma once

#include <vector>

#include "engine/model/evidence.h"

namespace lamina {

/// Of the weights above 0.
struct WeightSpan {
  double smallest;
  double largest;
};
WeightSpan spanOfWeights(const Layer& layer);

/// Whether all weights above 0 are equal, so that one scale is as good as another.
bool hasOneWeight(const Layer& layer);

/// Whether its weights differ, and its n nodes have far more than √n edges each, so that weak ones drown the
/// rest.
bool isDense(const Layer& layer);
/// The edges that WeightScale::Strongest keeps, each with the weight w / √(k_u k_v).
std::vector<Edge> strongestEdges(const Layer& layer);

std::vector<Edge> scaledEdges(const Layer& layer, WeightScale scale);

/// For and against together.
double totalWeightOf(std::span<const Edge> edges);

}  // namespace lamina
