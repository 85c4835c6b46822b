#include "engine/model/scaled_weights.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "engine/model/norm.h"

namespace lamina {
namespace {

std::pair<double, double> smallestAndLargestWeight(const Layer& layer) {
  double smallest = kInfinity;
  double largest = 0;
  for (const Edge& edge : layer.edges) {
    for (const double weight : {edge.positive, edge.negative}) {
      if (weight > 0) smallest = std::min(smallest, weight);
      largest = std::max(largest, weight);
    }
  }
  return {smallest, largest};
}

}  // namespace

WeightScaler::WeightScaler(const Layer& layer, WeightScale scale) : scale_(scale) {
  if (scale == WeightScale::Log || scale == WeightScale::Cube)
    std::tie(smallest_, largest_) = smallestAndLargestWeight(layer);
}

bool WeightScaler::hasOneWeight(const Layer& layer) {
  const auto [smallest, largest] = smallestAndLargestWeight(layer);
  return smallest >= largest;
}

double WeightScaler::scaled(double weight) const {
  if (weight == 0) return 0;
  switch (scale_) {
    case WeightScale::Raw:
      break;
    case WeightScale::Log:
      return std::isfinite(weight / smallest_) ? std::log1p(weight / smallest_)
                                               : std::log(weight) - std::log(smallest_);
    case WeightScale::Flat:
      return 1;
    case WeightScale::Cube:
      return weight * (weight / largest_) * (weight / largest_);
  }
  return weight;
}

double totalWeightOf(std::span<const Edge> edges) {
  double total = 0;
  for (const Edge& edge : edges) total += edge.positive + edge.negative;
  return total;
}

std::vector<Edge> scaledEdges(const Layer& layer, WeightScale scale) {
  std::vector<Edge> edges = layer.edges;
  if (scale != WeightScale::Raw)
    std::transform(edges.begin(), edges.end(), edges.begin(), WeightScaler(layer, scale));
  return edges;
}

}  // namespace lamina
