#include "engine/fit/likelihood.h"

namespace lamina {

void addSide(GraphSum& sum, const Layer& layer, const SideWeighing& weighing, Degrees& degrees) {
  const auto& [side, slope, resolution] = weighing;
  degrees.count(layer.edges, side);
  const double weight = degrees.total() / 2;
  if (weight == 0 || slope == 0) return;
  for (const Edge& edge : layer.edges) {
    if (edge.*side > 0) sum.addLink(edge.u, edge.v, slope * edge.*side);
  }
  degrees.allowFor(layer.unobserved);
  const auto massOf = [&](NodeId node) { return degrees[node] / degrees.total(); };
  std::vector<NodeMass> masses;
  double earlier = 0;
  double products = 0;
  for (const NodeId node : degrees.nodes()) {
    if (massOf(node) > 0) masses.push_back({node, massOf(node)});
    products += earlier * massOf(node);
    earlier += massOf(node);
  }
  for (const auto& [u, v] : layer.unobserved) products -= massOf(u) * massOf(v);
  if (resolution == 0 || products <= 0) return;
  const double rate = slope * resolution * weight / products;
  sum.addMasses(masses, rate);
  for (const auto& [u, v] : layer.unobserved) sum.addLink(u, v, rate * massOf(u) * massOf(v));
}

void addLikelihood(GraphSum& sum, const Layer& layer, const LayerEstimate& estimate, double factor,
                   Degrees& degrees) {
  const double perWeight = factor / estimate.dispersion;
  addSide(sum, layer, {&Edge::positive, perWeight * estimate.forContrast, estimate.forResolution()}, degrees);
  addSide(sum, layer, {&Edge::negative, -perWeight * estimate.againstContrast, estimate.againstResolution()},
          degrees);
}

}  // namespace lamina
