#include "engine/model/evidence.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "engine/model/disagreement.h"
#include "engine/model/errors.h"
#include "engine/model/modularity.h"
#include "engine/model/random.h"
#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

// The paper's recipes list half of all pairs, at 24 bytes each.
constexpr std::int64_t kMostDrawnPairs = 100'000'000;

double netWeight(const Edge& edge) {
  return edge.positive - edge.negative;
}

bool isZero(const Edge& edge) {
  return edge.positive == 0 && edge.negative == 0;
}

Edge withSimilarity(const Edge& pair, double similarity) {
  return {pair.u, pair.v, similarity, 1 - similarity};
}

// Taken over all layers, so that a weight means the same in each.
struct WeightRange {
  double largest = 0;
  bool anyNegative = false;
};

WeightRange weightRange(const Network& network, const Evidence& evidence) {
  WeightRange range;
  if (evidence.rule != EvidenceRule::Similarity && !describe(evidence.rule).usesSeed) return range;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!setting.included) continue;
    for (const Edge& edge : scaledEdges(network.layers[index], evidence.scaleOf(index))) {
      range.largest = std::max(range.largest, std::abs(netWeight(edge)));
      range.anyNegative |= !setting.negative && netWeight(edge) < 0;
    }
  }
  return range;
}

double weightDivisor(EvidenceRule rule, const WeightRange& range) {
  if (rule == EvidenceRule::Similarity) return std::max(range.largest, 1.0);
  return describe(rule).usesSeed && range.largest > 0 ? range.largest : 1;
}

std::vector<bool> appearingNodes(const Layer& layer, NodeId nodeCount) {
  std::vector<bool> appears(nodeCount);
  for (const Edge& edge : layer.edges) appears.at(edge.u) = appears.at(edge.v) = true;
  for (const NodeId node : layer.isolatedNodes) appears.at(node) = true;
  return appears;
}

// Lists the pairs with no weight either way, so that no rule takes them for missing edges.
void listUnobserved(InstanceLayer& layer, const std::vector<NodePair>& unobserved) {
  if (unobserved.empty()) return;
  std::erase_if(layer.pairs, [&](const Edge& pair) {
    return std::ranges::binary_search(unobserved, NodePair{pair.u, pair.v});
  });
  const auto listed = std::ssize(layer.pairs);
  for (const auto& [u, v] : unobserved) layer.pairs.push_back({u, v});
  std::inplace_merge(layer.pairs.begin(), layer.pairs.begin() + listed, layer.pairs.end(), pairBefore);
}

void balance(InstanceLayer& layer, NodeId nodeCount, double resolution) {
  double total = 0;
  for (const Edge& pair : layer.pairs) total += pair.positive;
  const std::int64_t missing = layer.missingPairCount(nodeCount);
  if (missing > 0) layer.missing.negative = resolution * total / static_cast<double>(missing);
}

void lowerPair(Edge& pair, double amount) {
  pair.negative += std::max(amount - pair.positive, 0.0);
  pair.positive = std::max(pair.positive - amount, 0.0);
}

void lowerBy(InstanceLayer& layer, double neutral) {
  for (Edge& pair : layer.pairs) lowerPair(pair, neutral);
  layer.missing.negative = neutral;
}

// Takes resolution × k_u k_v / 2m off every pair, where k sums a node's weights for and 2m sums all k.
void lowerByDegrees(InstanceLayer& layer, const Layer& source, Degrees& degrees, double resolution) {
  degrees.count(layer.pairs);
  degrees.allowFor(source.unobserved);
  if (degrees.total() == 0 || resolution == 0) return;
  // Dividing by a power of two keeps whole degrees exact, and their products within range.
  const double unit = std::exp2(std::ilogb(degrees.total()));
  layer.missing.negative = resolution * unit * (unit / degrees.total());
  for (const NodeId node : degrees.nodes()) {
    if (degrees[node] / unit > 0) layer.masses.push_back({node, degrees[node] / unit});
  }
  for (Edge& pair : layer.pairs)
    lowerPair(pair, layer.missing.negative * (degrees[pair.u] / unit * (degrees[pair.v] / unit)));
}

void readAsSimilarity(InstanceLayer& layer, bool fromCorrelation, PairWeights missing) {
  for (Edge& pair : layer.pairs) {
    const double weight = std::clamp(netWeight(pair), -1.0, 1.0);
    pair = withSimilarity(pair, fromCorrelation ? (1 + weight) / 2 : weight);
  }
  layer.missing = missing;
}

void drawNegativePairs(InstanceLayer& layer, NodeId nodeCount, Random random) {
  const std::vector<Edge> edges = std::move(layer.pairs);
  layer.pairs.clear();
  if (edges.empty()) return;
  auto next = edges.begin();
  for (NodeId u = 0; u < nodeCount; ++u) {
    for (NodeId v = u + 1; v < nodeCount; ++v) {
      if (next != edges.end() && next->u == u && next->v == v) {
        layer.pairs.push_back(*next++);
      } else if (layer.covers(u, v) && random.chance(0.5)) {
        layer.pairs.push_back({u, v, 0, std::abs(netWeight(edges[random.below(edges.size())]))});
      }
    }
  }
}

// Whether the rule tells an edge of weight 0 from a missing one only because it is listed.
bool mistakesZeroForTie(EvidenceRule rule) {
  return rule == EvidenceRule::Balanced || describe(rule).usesSeed;
}

void applyRule(InstanceLayer& layer, const Network& network, const Evidence& evidence,
               const WeightRange& range, Degrees& degrees) {
  const NodeId nodeCount = network.nodeCount();
  const Layer& source = network.layers[layer.networkLayer];
  const Random random(evidence.seed, layer.networkLayer);
  if (mistakesZeroForTie(evidence.rule) && !evidence.neutralZeros) std::erase_if(layer.pairs, isZero);
  switch (evidence.rule) {
    case EvidenceRule::Signed:
      if (evidence.neutralWeight > 0) lowerBy(layer, evidence.neutralWeight);
      break;
    case EvidenceRule::Balanced:
      listUnobserved(layer, source.unobserved);
      return balance(layer, nodeCount, evidence.resolution);
    case EvidenceRule::Similarity:
      // A correlation of 0 is the similarity 1/2, also where a matrix's zeros were left unlisted.
      readAsSimilarity(
          layer, range.anyNegative,
          range.anyNegative && source.unlistedAreZero ? PairWeights{0.5, 0.5} : PairWeights{0, 1});
      break;
    case EvidenceRule::PaperGeneral:
      drawNegativePairs(layer, nodeCount, random);
      break;
    case EvidenceRule::PaperProbability:
      drawNegativePairs(layer, nodeCount, random);
      readAsSimilarity(layer, true, {0.5, 0.5});
      break;
    case EvidenceRule::Modularity:
      lowerByDegrees(layer, source, degrees, evidence.resolution);
      break;
  }
  listUnobserved(layer, source.unobserved);
}

template <typename Change>
void changeWeights(InstanceLayer& layer, Change change) {
  for (Edge& pair : layer.pairs) {
    pair.positive = change(pair.positive);
    pair.negative = change(pair.negative);
  }
  layer.missing = {change(layer.missing.positive), change(layer.missing.negative)};
}

double totalWeight(const InstanceLayer& layer, NodeId nodeCount) {
  const PairWeights unlisted = unlistedTotal(layer, nodeCount);
  double total = unlisted.positive + unlisted.negative;
  for (const Edge& pair : layer.pairs) total += pair.positive + pair.negative;
  return total;
}

void scaleLayers(std::vector<InstanceLayer>& layers, NodeId nodeCount, const Evidence& evidence) {
  std::vector<double> totals;
  double sum = 0;
  for (const InstanceLayer& layer : layers) {
    totals.push_back(evidence.equalLayerTotals ? totalWeight(layer, nodeCount) : 0);
    sum += totals.back();
  }
  const auto weighted = std::count_if(totals.begin(), totals.end(), [](double total) { return total > 0; });
  for (std::size_t index = 0; index < layers.size(); ++index) {
    double factor = evidence.layer(layers[index].networkLayer).weight;
    if (totals[index] > 0) factor *= sum / static_cast<double>(weighted) / totals[index];
    if (factor != 1) changeWeights(layers[index], [&](double weight) { return weight * factor; });
  }
}

void validateEvidence(const Network& network, const Evidence& evidence) {
  if (!std::isfinite(evidence.resolution) || evidence.resolution < 0) {
    throw InputError("the resolution must be a number of 0 or more");
  }
  if (!std::isfinite(evidence.neutralWeight) || evidence.neutralWeight < 0) {
    throw InputError("the neutral weight must be a number of 0 or more");
  }
  evidence.constraints.validate(network.nodeCount(), network.nodes);
  std::int64_t included = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    if (!std::isfinite(setting.weight) || setting.weight < 0) {
      throw InputError("the weight of layer \"" + network.layers[index].name +
                       "\" must be a number of 0 or more");
    }
    included += setting.included ? 1 : 0;
  }
  const EvidenceRuleInfo& rule = describe(evidence.rule);
  if (rule.usesSeed && included > 0 && pairsAmong(network.nodeCount()) / 2 > kMostDrawnPairs / included) {
    throw TooLargeError("the " + std::string(rule.name) +
                        " rule lists half of all pairs in every layer, which here is over the limit of " +
                        std::to_string(kMostDrawnPairs) + " pairs; use balanced evidence instead");
  }
}

bool anythingRepels(const InstanceLayer& layer, NodeId nodeCount) {
  return (layer.missing.negative > layer.missing.positive && layer.missingPairCount(nodeCount) > 0) ||
         std::any_of(layer.pairs.begin(), layer.pairs.end(),
                     [](const Edge& pair) { return netWeight(pair) < 0; });
}

std::vector<std::string> evidenceNotices(const std::vector<InstanceLayer>& layers, NodeId nodeCount,
                                         EvidenceRule rule, const WeightRange& range) {
  std::vector<std::string> notices;
  if (rule == EvidenceRule::Similarity && range.largest > 1) {
    notices.emplace_back("Some weights exceed 1, so all were divided by the largest to give similarities.");
  }
  if (rule == EvidenceRule::Similarity && range.anyNegative) {
    notices.emplace_back("Some weights are negative, so each weight r gives the similarity (1 + r) / 2.");
  }
  const auto repels = [&](const InstanceLayer& layer) { return anythingRepels(layer, nodeCount); };
  const auto hasPairs = [](const InstanceLayer& layer) { return !layer.pairs.empty(); };
  if (std::none_of(layers.begin(), layers.end(), repels) &&
      std::any_of(layers.begin(), layers.end(), hasPairs)) {
    std::string notice = "Nothing counts against joining any pair, so one big cluster is a best answer.";
    if (rule == EvidenceRule::Signed) notice += " Balanced evidence counts missing edges against.";
    if (rule != EvidenceRule::Similarity) notice += " Similarity evidence counts weak edges against.";
    notices.push_back(std::move(notice));
  }
  return notices;
}

}  // namespace

bool sameWeights(const Evidence& a, const Evidence& b) {
  // One past the lists stands for the layers that neither names.
  for (std::size_t index = 0; index <= std::max(a.layers.size(), b.layers.size()); ++index) {
    const auto effect = [&](const Evidence& evidence) {
      LayerSetting setting = evidence.layer(index);
      setting.scale = evidence.scaleOf(index);
      return setting.included ? setting : LayerSetting{.included = false};
    };
    if (effect(a) != effect(b)) return false;
  }
  const EvidenceRuleInfo& rule = describe(a.rule);
  return a.rule == b.rule && a.constraints == b.constraints &&
         a.usedNeutralWeight() == b.usedNeutralWeight() && a.equalLayerTotals == b.equalLayerTotals &&
         a.ignoreAbsentNodes == b.ignoreAbsentNodes &&
         (!rule.usesResolution || a.resolution == b.resolution) && (!rule.usesSeed || a.seed == b.seed) &&
         (!mistakesZeroForTie(a.rule) || a.neutralZeros == b.neutralZeros);
}

bool zerosMatter(const Network& network, const Evidence& evidence) {
  if (!mistakesZeroForTie(evidence.rule)) return false;
  return std::any_of(network.layers.begin(), network.layers.end(), [](const Layer& layer) {
    return std::any_of(layer.edges.begin(), layer.edges.end(), isZero);
  });
}

Evidence defaultEvidence(const Network& network) {
  const auto hasNegative = [](const Layer& layer) {
    return std::any_of(layer.edges.begin(), layer.edges.end(),
                       [](const Edge& edge) { return edge.negative > 0; });
  };
  Evidence evidence;
  evidence.layers.resize(network.layers.size());
  if (network.weightKind == WeightKind::Clusterings) {
    evidence.rule = EvidenceRule::Similarity;
    evidence.ignoreAbsentNodes = true;  // An item that a clustering leaves blank is unknown, not alone.
  } else if (network.weightKind == WeightKind::ForAndAgainst ||
             std::any_of(network.layers.begin(), network.layers.end(), hasNegative)) {
    evidence.rule = EvidenceRule::Signed;
  }
  return evidence;
}

std::optional<double> suggestedNeutralWeight(const Network& network, const Evidence& evidence) {
  if (evidence.rule != EvidenceRule::Signed || evidence.neutralWeight > 0 ||
      network.weightKind != WeightKind::Plain)
    return std::nullopt;
  const auto pairs = static_cast<double>(pairsAmong(network.nodeCount()));
  PairWeights total;
  double count = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const std::vector<Edge>& edges = network.layers[index].edges;
    if (!evidence.layer(index).included) continue;
    if (evidence.scaleOf(index) != WeightScale::Raw) return std::nullopt;
    if (evidence.layer(index).negative || static_cast<double>(edges.size()) < 0.9 * pairs)
      return std::nullopt;
    for (const Edge& edge : edges) total = {total.positive + edge.positive, total.negative + edge.negative};
    count += pairs;
  }
  const double mean = (total.positive - total.negative) / count;
  if (!(total.negative < 0.15 * total.positive) || !std::isnormal(mean)) return std::nullopt;
  const double scale = std::pow(10, 1 - std::floor(std::log10(mean)));
  return std::isfinite(scale) ? std::round(mean * scale) / scale : mean;
}

Instance makeInstance(const Network& network, const Evidence& evidence, Control* control) {
  validateEvidence(network, evidence);
  const NodeId nodeCount = network.nodeCount();
  const WeightRange range = weightRange(network, evidence);
  const double divisor = weightDivisor(evidence.rule, range);
  if (control != nullptr) control->setPhase("Weighing the evidence");

  Degrees degrees(nodeCount);
  std::vector<InstanceLayer> layers;
  for (int index = 0; index < network.layers.size(); ++index) {
    if (!evidence.layer(index).included) continue;
    if (control != nullptr) {
      control->throwIfStopped();
      control->setFraction(index / static_cast<double>(network.layers.size()));
    }
    const Layer& source = network.layers[index];
    InstanceLayer layer{
        .name = source.name, .pairs = scaledEdges(source, evidence.scaleOf(index)), .networkLayer = index};
    if (evidence.ignoreAbsentNodes) layer.present = appearingNodes(source, nodeCount);
    if (divisor != 1) changeWeights(layer, [&](double weight) { return weight / divisor; });
    if (evidence.layer(index).negative) {
      for (Edge& pair : layer.pairs) pair = {pair.u, pair.v, 0, pair.positive + pair.negative};
    } else {
      applyRule(layer, network, evidence, range, degrees);
    }
    layers.push_back(std::move(layer));
  }
  scaleLayers(layers, nodeCount, evidence);
  std::vector<std::string> notices = evidenceNotices(layers, nodeCount, evidence.rule, range);
  if (const std::optional<double> neutral = suggestedNeutralWeight(network, evidence)) {
    std::array<char, 32> digits{};
    std::to_chars(digits.data(), digits.data() + digits.size() - 1, *neutral);
    notices.push_back("Nearly all weight counts for, so expect one big cluster. With a neutral weight of " +
                      std::string(digits.data()) + ", the mean, weaker edges count against.");
  }
  return {nodeCount, std::move(layers), std::move(notices), evidence.constraints};
}

}  // namespace lamina
