#include "engine/fit/description.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/mixing.h"
#include "engine/model/norm.h"
#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

// Each band ends at this share of a layer's edges, counted from the heaviest.
constexpr double kBandEnds[] = {1.0 / 16, 1.0 / 8, 1.0 / 4, 1.0 / 2, 1};
// A tie says something because ties are rare. Where most pairs have one, as in a correlation matrix, only the
// bands that begin within this share of all pairs are described,
constexpr double kRareShareOfPairs = 0.2;
// and where this share of pairs is listed, an edge against says no more than the lack of one for.
constexpr double kCompleteShareOfPairs = 0.5;
// The groups' densities are drawn from a gamma distribution of this shape around their mean.
constexpr double kDensityShape = 2;
// Naming every node's group costs n × the entropy of the groups. That overcharges, since many labellings fit
// nearly as well as the best one, and it loses weak groups. This share recovers planted groups best.
constexpr double kChargedShareOfLabels = 0.75;

double logGamma(double value) {
  int sign = 0;
  return lgamma_r(value, &sign);  // std::lgamma writes a global, which threads would share.
}

// ln of the negative binomial over the Poisson probability of `within` ties where `expected` are due.
double gainOfOwnDensity(double within, double expected) {
  return logGamma(within + kDensityShape) - logGamma(kDensityShape) +
         kDensityShape * std::log(kDensityShape) -
         (within + kDensityShape) * std::log(expected + kDensityShape) + expected;
}

}  // namespace

double entropyOf(const Clustering& groups) {
  double entropy = 0;
  for (const NodeId size : clusterSizes(groups)) {
    const double share = size / static_cast<double>(groups.size());
    entropy -= share * std::log(share);
  }
  return entropy;
}

Description::Description(const Network& network, const Evidence& evidence, double repetition)
    : repetition_(repetition) {
  Degrees degrees(network.nodeCount());
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included || setting.weight == 0) continue;
    const Layer& whole = network.layers[index];
    const Layer thinned{.edges = isDense(whole) ? strongestEdges(whole) : std::vector<Edge>()};
    const Layer& layer = thinned.edges.empty() ? whole : thinned;
    const auto pairs = static_cast<double>(pairsAmong(network.nodeCount()));
    const std::size_t bandsBefore = bands_.size();
    addBands(layer, &Edge::positive, setting.negative, kRareShareOfPairs * pairs, degrees);
    const bool isComplete = static_cast<double>(layer.edges.size()) >= kCompleteShareOfPairs * pairs;
    if (!isComplete || bands_.size() == bandsBefore)
      addBands(layer, &Edge::negative, true, kRareShareOfPairs * pairs, degrees);
  }
}

void Description::addBands(const Layer& layer, double Edge::*side, bool countsAgainst, double rareEdges,
                           Degrees& degrees) {
  std::vector<double> weights;
  for (const Edge& edge : layer.edges) {
    if (edge.*side > 0) weights.push_back(edge.*side);
  }
  double beyond = kInfinity;
  for (const double end : kBandEnds) {
    const auto count = static_cast<std::ptrdiff_t>(end * static_cast<double>(weights.size()));
    if (count == 0) continue;
    std::nth_element(weights.begin(), weights.begin() + count - 1, weights.end(), std::greater<>());
    if (weights[count - 1] >= beyond) continue;
    std::vector<Edge> band;
    for (const Edge& edge : layer.edges) {
      if (edge.*side >= weights[count - 1] && edge.*side < beyond) band.push_back({edge.u, edge.v, 1});
    }
    bands_.push_back({{band, &Edge::positive, {}, degrees}, countsAgainst});
    beyond = weights[count - 1];
    if (static_cast<double>(count) >= rareEdges) return;
  }
}

double Description::saving(const Clustering& groups) const {
  MixingMeter meter(groups);
  double gain = 0;
  for (const Band& band : bands_) {
    const Mixing mixing = meter.measure(band.edges, band.edges.total);
    if (band.countsAgainst) {
      gain += mixing.mirrored().gain();
    } else if (mixing.within > mixing.byChance) {
      gain += mixing.gain();
      for (const MixingMeter::Group& group : meter.groups())
        gain += gainOfOwnDensity(group.within, mixing.withinRate() * group.byChance);
    }
  }
  return gain / repetition_ - kChargedShareOfLabels * static_cast<double>(groups.size()) * entropyOf(groups);
}

}  // namespace lamina
