#include "engine/fit/resampling.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/observations.h"

namespace lamina {
namespace {

// A plain bootstrap adds as much noise again as the data have, so its groups fall apart where those of a real
// repeat would hold. Drawing each observation this often on average, at as much less weight, adds less. A
// pair is drawn more often, since one that is missed takes all its layers with it. docs/statistics.md has
// more.
constexpr double kDrawsOfPair = 2.5;
constexpr double kDrawsOfUnit = 1.5;
// If a signal's correlation with its last moment is ρ, a product of two signals stays correlated for a
// further 2ρ² / (1 − ρ²) moments. Stretches of three times that keep about four fifths of the variance.
constexpr double kStretchOverMemory = 3;
constexpr std::size_t kFewestStretches = 5;

std::size_t lengthOfStretch(const Observations& moments) {
  const double squared = std::pow(persistenceOf(moments), 2);
  const double length = std::round(kStretchOverMemory * 2 * squared / (1 - squared));
  const std::size_t longest = moments.ends.size() / kFewestStretches;
  return static_cast<std::size_t>(std::max(std::min(length, static_cast<double>(longest)), 1.0));
}

std::uint64_t bitsOfPair(std::uint64_t salt, NodeId u, NodeId v) {
  return Random::mix(salt + (static_cast<std::uint64_t>(std::min(u, v)) << 32) + std::max(u, v));
}

// Among many observations, how often one is drawn follows the Poisson distribution.
double countOfPair(std::uint64_t bits) {
  static const double kChanceOfNone = std::exp(-kDrawsOfPair);
  double left = static_cast<double>(bits >> 11) * 0x1p-53;
  int count = 0;
  for (double chance = kChanceOfNone; left > chance && chance > 0; chance *= kDrawsOfPair / ++count)
    left -= chance;
  return count / kDrawsOfPair;
}

std::string countedNoun(std::size_t count, const std::string& one, const std::string& many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
}

}  // namespace

Resampler::Resampler(const Network& network, const Evidence& evidence, Signals signals, Weigh weigh)
    : network_(network), ofUnits_(evidence), weigh_(std::move(weigh)) {
  ofUnits_.layers.resize(network.layers.size());
  ofUnits_.constraints = {};
  Evidence ofPairs = ofUnits_;
  for (int layer = 0; layer < network.layers.size(); ++layer) {
    const bool counts = evidence.layer(layer).included && evidence.layer(layer).weight > 0;
    ofUnits_.layers[layer].included = counts && observationsHold(network.layers[layer], network.nodeCount());
    ofPairs.layers[layer].included = counts && !ofUnits_.layers[layer].included;
    if (ofUnits_.layers[layer].included) addUnits(layer, signals);
  }
  GraphSum sum(network.nodeCount());
  if (std::ranges::any_of(ofPairs.layers, &LayerSetting::included)) weigh_(network, ofPairs, sum);
  pairs_ = sum.graph();
  chargesOfPairs_ = chargesOfLinks(pairs_);
}

const Observations& Resampler::observationsOf(int layer) const {
  const auto own = innovations_.find(layer);
  return own != innovations_.end() ? own->second : network_.layers[layer].observations;
}

void Resampler::addUnits(int layer, Signals signals) {
  const ObservationKind kind = observationsOf(layer).kind;
  if (kind == ObservationKind::WholeLayer) return units_.push_back({layer, 0, 0});
  if (kind == ObservationKind::Moments && signals == Signals::AsInnovations)
    innovations_[layer] = innovationsOf(network_.layers[layer].observations);
  const Observations& observations = observationsOf(layer);
  const bool inStretches = kind == ObservationKind::Moments && signals == Signals::InStretches;
  const std::size_t count = observations.ends.size();
  const std::size_t parts = count / (inStretches ? lengthOfStretch(observations) : 1);
  for (std::size_t part = 0; part < parts; ++part)
    units_.push_back({layer, count * part / parts, count * (part + 1) / parts});
  std::uint64_t first = 0;
  for (const std::uint64_t end : observations.ends)
    stepsOfDraw_ +=
        static_cast<double>(pairsAmong(static_cast<std::int64_t>(end - std::exchange(first, end))));
}

Draw Resampler::bootstrap(Random& random) const {
  Draw draw{.counts = std::vector<double>(units_.size()), .salt = random.next()};
  for (std::size_t drawn = 0; drawn < kDrawsOfUnit * static_cast<double>(units_.size()); ++drawn)
    draw.counts[random.below(units_.size())] += 1 / kDrawsOfUnit;
  return draw;
}

std::pair<Draw, Draw> Resampler::split(std::uint64_t salt, int fold) const {
  std::vector<std::size_t> dealt(units_.size());
  for (std::size_t unit = 0; unit < dealt.size(); ++unit) dealt[unit] = unit % kFolds;
  Random random(salt);
  random.shuffle(dealt);
  const double shift = random.uniform();
  Draw seen{.pairs = Draw::Pairs::Seen, .salt = salt, .fold = fold};
  Draw heldOut{.pairs = Draw::Pairs::HeldOut, .salt = salt, .fold = fold};
  for (std::size_t unit = 0; unit < dealt.size(); ++unit) {
    // Moments are held out in one piece, so that few of them have a neighbour that was seen.
    const Observations& observations = observationsOf(units_[unit].layer);
    if (observations.kind == ObservationKind::Moments) {
      const double place =
          static_cast<double>(units_[unit].first) / static_cast<double>(observations.ends.size());
      dealt[unit] = static_cast<std::size_t>(kFolds * (place + shift)) % kFolds;
    }
    heldOut.counts.push_back(dealt[unit] == fold ? 1 : 0);
    seen.counts.push_back(1 - heldOut.counts.back());
  }
  return {std::move(seen), std::move(heldOut)};
}

// A listed pair's net weight, its link less its charge, is multiplied by its count. The unlisted pairs are
// too many to draw, so their charges are multiplied by their mean count. Where a fold is hidden, its listed
// pairs become unlisted too, or the search could tell them apart. A pair that is then unlisted was seen to be
// absent with the chance s (1 − d) / (1 − s d), if a share s is seen and a share d listed; so in a complete
// network it weighs nothing.
LevelGraph Resampler::pairsOf(const Draw& draw) const {
  double ofUnlisted = draw.pairs == Draw::Pairs::HeldOut ? 1.0 / kFolds : 1;
  if (draw.pairs == Draw::Pairs::Seen && !pairs_.allLinks.empty()) {
    const double seen = 1 - 1.0 / kFolds;
    const double listed =
        static_cast<double>(pairs_.allLinks.size()) / 2 / static_cast<double>(pairsAmong(pairs_.nodeCount()));
    ofUnlisted = seen * (1 - listed) / (1 - seen * listed);
  }
  LevelGraph graph{.layerCount = 1, .masses = pairs_.masses, .charges = pairs_.charges};
  for (MissingPairs::Charge& charge : graph.charges) charge.repulsion *= ofUnlisted;
  graph.allLinks.reserve(pairs_.allLinks.size());
  auto charge = chargesOfPairs_.begin();
  for (NodeId node = 0; node < pairs_.nodeCount(); ++node) {
    for (const LevelGraph::Link& link : pairs_.links(node)) {
      const double ofPair = *charge++;
      const std::uint64_t bits = bitsOfPair(draw.salt, node, link.node);
      const bool inFold = bits % kFolds == draw.fold;
      if (draw.pairs == Draw::Pairs::Seen && inFold) continue;
      const double count = draw.pairs == Draw::Pairs::Resampled        ? countOfPair(bits)
                           : draw.pairs == Draw::Pairs::Seen || inFold ? 1
                                                                       : 0;
      graph.allLinks.push_back({link.node, 0, count * (link.weight - ofPair) + ofUnlisted * ofPair});
    }
    graph.firstLink.push_back(graph.allLinks.size());
  }
  return graph;
}

LevelGraph Resampler::withUnits(LevelGraph pairs, const std::vector<double>& counts) const {
  if (std::ranges::all_of(counts, [](double count) { return count == 0; })) return pairs;
  Network drawn{.nodes = std::vector<std::string>(network_.nodes.size()),
                .layers = std::vector<Layer>(network_.layers.size()),
                .weightKind = network_.weightKind};
  Evidence evidence = ofUnits_;
  for (std::size_t unit = 0; unit < units_.size();) {
    const int index = units_[unit].layer;
    const Layer& source = network_.layers[index];
    Layer& layer = drawn.layers[index] = {.isolatedNodes = source.isolatedNodes,
                                          .unlistedAreZero = source.unlistedAreZero,
                                          .unobserved = source.unobserved};
    if (source.observations.kind == ObservationKind::WholeLayer) {
      if (counts[unit] > 0) layer.edges = source.edges;
      evidence.layers[index].weight *= counts[unit++];
      continue;
    }
    std::vector<double> ofObservations;
    for (; unit < units_.size() && units_[unit].layer == index; ++unit)
      ofObservations.resize(units_[unit].end, counts[unit]);
    layer.edges = edgesOf(observationsOf(index), ofObservations);
  }
  GraphSum sum(network_.nodeCount());
  sum.add(pairs);
  weigh_(drawn, evidence, sum);
  return sum.graph();
}

LevelGraph Resampler::graphOf(const Draw& draw) const {
  return withUnits(pairsOf(draw), draw.counts);
}

LevelGraph Resampler::whole() const {
  return withUnits(pairs_, std::vector<double>(units_.size(), 1));
}

std::string Resampler::description() const {
  std::map<std::pair<std::string, std::string>, std::size_t> counts;
  for (const Unit& unit : units_) {
    const ObservationKind kind = observationsOf(unit.layer).kind;
    if (kind == ObservationKind::Moments) {
      ++counts[{"stretch of signal", "stretches of signal"}];
    } else if (kind == ObservationKind::Choices) {
      ++counts[{"roll call", "roll calls"}];
    } else if (kind == ObservationKind::WholeLayer) {
      ++counts[{"whole layer", "whole layers"}];
    } else {
      ++counts[{"gathering", "gatherings"}];
    }
  }
  std::string text = units_.empty() || !pairs_.allLinks.empty() ? "the pairs" : "";
  for (const auto& [noun, count] : counts)
    text += (text.empty() ? "" : " and ") + countedNoun(count, noun.first, noun.second);
  return text;
}

}  // namespace lamina
