#pragma once

#include <vector>

#include "engine/model/evidence.h"

namespace lamina {

/// Puts the weights of one layer on a WeightScale.
class WeightScaler {
 public:
  WeightScaler(const Layer& layer, WeightScale scale);

  Edge operator()(const Edge& edge) const {
    return {edge.u, edge.v, scaled(edge.positive), scaled(edge.negative)};
  }
  /// Whether all weights above 0 are equal, so that one scale is as good as another.
  static bool hasOneWeight(const Layer& layer);

 private:
  double scaled(double weight) const;

  WeightScale scale_;
  double smallest_ = 1;
  double largest_ = 1;
};

std::vector<Edge> scaledEdges(const Layer& layer, WeightScale scale);

/// For and against together.
double totalWeightOf(std::span<const Edge> edges);

}  // namespace lamina
