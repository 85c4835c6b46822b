#include "engine/model/scaled_weights.h"

#include <algorithm>
#include <cmath>

#include "engine/model/modularity.h"
#include "engine/model/norm.h"

namespace lamina {
namespace {

// Gives the edges that are among the strongest of either end their strength, w / √(k_u k_v), and the others
// 0.
void keepStrongest(std::vector<Edge>& edges, double Edge::*side, NodeId nodeCount) {
  Degrees degrees(nodeCount);
  degrees.count(edges, side);
  std::vector<double> roots(nodeCount);
  for (const NodeId node : degrees.nodes()) roots[node] = std::sqrt(degrees[node]);
  std::vector<std::vector<float>> strengths(nodeCount);
  for (Edge& edge : edges) {
    if (edge.*side == 0) continue;
    // In single precision, so that the order of a sum cannot tell equal edges apart.
    const auto strength = static_cast<float>(edge.*side / roots[edge.u] / roots[edge.v]);
    for (const NodeId node : {edge.u, edge.v}) strengths[node].push_back(strength);
    edge.*side = strength;
  }
  const auto kept = std::lround(std::sqrt(degrees.nodes().size()));
  std::vector<float> weakestKept(nodeCount);
  for (const NodeId node : degrees.nodes()) {
    std::vector<float>& own = strengths[node];
    if (std::ssize(own) <= kept) continue;
    std::nth_element(own.begin(), own.begin() + kept - 1, own.end(), std::greater<>());
    weakestKept[node] = own[kept - 1];
  }
  for (Edge& edge : edges) {
    if (edge.*side < std::min(weakestKept[edge.u], weakestKept[edge.v])) edge.*side = 0;
  }
}

NodeId nodeCountOf(const Layer& layer) {
  NodeId count = 0;
  for (const Edge& edge : layer.edges) count = std::max(count, edge.v + 1);
  return count;
}

template <typename Scaled>
void changeEachWeight(std::vector<Edge>& edges, const Scaled& scaled) {
  for (Edge& edge : edges) {
    for (double* weight : {&edge.positive, &edge.negative}) *weight = *weight > 0 ? scaled(*weight) : 0;
  }
}

}  // namespace

WeightSpan spanOfWeights(const Layer& layer) {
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

bool hasOneWeight(const Layer& layer) {
  const auto [smallest, largest] = spanOfWeights(layer);
  return smallest >= largest;
}

double totalWeightOf(std::span<const Edge> edges) {
  double total = 0;
  for (const Edge& edge : edges) total += edge.positive + edge.negative;
  return total;
}

bool isDense(const Layer& layer) {
  constexpr double kDegreeOverKept = 3;
  std::vector<bool> appears(nodeCountOf(layer));
  for (const Edge& edge : layer.edges) appears[edge.u] = appears[edge.v] = true;
  const auto nodes = static_cast<double>(std::ranges::count(appears, true));
  return 2 * static_cast<double>(layer.edges.size()) > kDegreeOverKept * nodes * std::sqrt(nodes) &&
         !hasOneWeight(layer);
}

std::vector<Edge> strongestEdges(const Layer& layer) {
  std::vector<Edge> edges = layer.edges;
  for (const auto side : {&Edge::positive, &Edge::negative}) keepStrongest(edges, side, nodeCountOf(layer));
  std::erase_if(edges, [](const Edge& edge) { return edge.positive + edge.negative == 0; });
  return edges;
}

std::vector<Edge> scaledEdges(const Layer& layer, WeightScale scale) {
  std::vector<Edge> edges = layer.edges;
  if (scale == WeightScale::Raw) return edges;
  const WeightSpan range = spanOfWeights(layer);
  if (scale == WeightScale::Log) {
    changeEachWeight(edges, [smallest = range.smallest](double weight) {
      return std::isfinite(weight / smallest) ? std::log1p(weight / smallest)
                                              : std::log(weight) - std::log(smallest);
    });
  } else if (scale == WeightScale::Cube) {
    changeEachWeight(edges, [largest = range.largest](double weight) {
      return weight * (weight / largest) * (weight / largest);
    });
  } else {
    if (scale == WeightScale::Strongest && range.smallest < range.largest) edges = strongestEdges(layer);
    changeEachWeight(edges, [](double /*weight*/) { return 1.0; });
  }
  return edges;
}

}  // namespace lamina
