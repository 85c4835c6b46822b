#include "engine/analysis/planted.h"

#include <algorithm>
#include <cmath>

#include "engine/model/errors.h"
#include "engine/model/instance.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

constexpr NodeId kMostPlantedNodes = 50'000'000;
constexpr int kMostPlantedLayers = 10'000;
constexpr std::int64_t kMostPlantedEdges = 200'000'000;
// The layers have the streams from 1 up.
constexpr std::uint64_t kActivityStream = kMostPlantedLayers + 1;
constexpr double kWidestSpread = 10;

/// Picks each of a long series of candidates with one probability, by drawing the gaps between picks.
class GapSampler {
 public:
  GapSampler(double probability, Random& random)
      : logMiss_(std::log1p(-probability)), random_(random), gap_(drawGap()) {}

  /// Offers begin, ..., end − 1 as the next candidates.
  template <typename Pick>
  void offer(std::int64_t begin, std::int64_t end, Pick pick) {
    while (gap_ < end - begin) {
      begin += gap_;
      pick(static_cast<NodeId>(begin++));
      gap_ = drawGap();
    }
    gap_ -= end - begin;
  }

 private:
  std::int64_t drawGap() {
    constexpr double kNever = 4e18;
    const double gap = logMiss_ < 0 ? std::log1p(-random_.uniform()) / logMiss_ : kNever;
    return static_cast<std::int64_t>(std::min(gap, kNever));
  }

  double logMiss_;
  Random& random_;
  std::int64_t gap_;
};

ClusterId plantedGroups(const PlantedOptions& options) {
  return options.clusters.value_or(std::max(options.nodes / 20, std::min(options.nodes, 2)));
}

double logNormal(double spread, Random& random) {
  return std::exp(spread * random.normal());
}

/// Draws nodes in proportion to their weights.
class NodeUrn {
 public:
  void add(NodeId node, double weight) {
    nodes_.push_back(node);
    totals_.push_back(weight + (totals_.empty() ? 0 : totals_.back()));
  }
  std::size_t size() const { return nodes_.size(); }
  NodeId draw(Random& random) const {
    return nodes_[std::upper_bound(totals_.begin(), totals_.end() - 1, random.uniform() * totals_.back()) -
                  totals_.begin()];
  }

 private:
  std::vector<NodeId> nodes_;
  std::vector<double> totals_;
};

Clustering drawGroups(const PlantedOptions& options, Random& random) {
  Clustering groups(options.nodes);
  for (NodeId node = 0; node < options.nodes; ++node) groups[node] = node % plantedGroups(options);
  if (options.sizeSpread > 0) {
    NodeUrn urn;
    for (ClusterId group = 0; group < plantedGroups(options); ++group)
      urn.add(group, logNormal(options.sizeSpread, random));
    // Every group keeps a third of an even share, and at least one node.
    for (NodeId node = std::max(options.nodes / 3, plantedGroups(options)); node < options.nodes; ++node)
      groups[node] = urn.draw(random);
  }
  random.shuffle(groups);
  return groups;
}

double edgesPerLayer(const PlantedOptions& options) {
  return std::min(options.degree, options.nodes - 1.0) * options.nodes / 2;
}

struct EdgeChances {
  double inside = 0;
  double between = 0;
};

EdgeChances edgeChances(const PlantedOptions& options, const std::vector<std::vector<NodeId>>& groups) {
  std::int64_t insidePairs = 0;
  for (const auto& members : groups) insidePairs += pairsAmong(static_cast<std::int64_t>(members.size()));
  const auto roomInside = static_cast<double>(insidePairs);
  const auto roomBetween = static_cast<double>(pairsAmong(options.nodes) - insidePairs);
  const double edges = edgesPerLayer(options);
  const double inside = std::min(std::max((1 - options.mixing) * edges, edges - roomBetween), roomInside);
  const auto chance = [](double count, double room) { return room > 0 ? std::min(count / room, 1.0) : 0; };
  return {chance(inside, roomInside), chance(edges - inside, roomBetween)};
}

// Every pair within a group has one chance of an edge, and every other pair another.
template <typename Add>
void drawEvenPairs(const PlantedOptions& options, const Clustering& groupOf, Random& random, const Add& add) {
  const std::vector<std::vector<NodeId>> groups = clusterMembers(groupOf);
  std::vector<NodeId> byGroup;
  for (const auto& members : groups) byGroup.insert(byGroup.end(), members.begin(), members.end());
  const EdgeChances chances = edgeChances(options, groups);
  GapSampler inside(chances.inside, random);
  GapSampler between(chances.between, random);
  NodeId position = 0;
  for (const auto& members : groups) {
    const NodeId groupEnd = position + static_cast<NodeId>(members.size());
    for (const NodeId node : members) {
      inside.offer(++position, groupEnd, [&](NodeId other) { add(node, byGroup[other]); });
      between.offer(groupEnd, options.nodes, [&](NodeId other) { add(node, byGroup[other]); });
    }
  }
}

// Both ends of an edge are drawn by their activity, so a pair may come up again.
template <typename Add>
void drawUnevenPairs(const PlantedOptions& options, const Clustering& groupOf, Random& random,
                     const Add& add) {
  Random activities(options.seed, kActivityStream);
  NodeUrn everyone;
  std::vector<NodeUrn> groups(clusterCount(groupOf));
  for (NodeId node = 0; node < options.nodes; ++node) {
    const double activity = logNormal(options.degreeSpread, activities);
    if (random.chance(options.absent)) continue;
    everyone.add(node, activity);
    groups[groupOf[node]].add(node, activity);
  }
  constexpr int kMostTries = 20;
  const double edges = edgesPerLayer(options) * static_cast<double>(everyone.size()) / options.nodes;
  for (std::int64_t drawn = 0; drawn < std::llround(edges); ++drawn) {
    const NodeId u = everyone.draw(random);
    const bool inside = groups.size() == 1 || !random.chance(options.mixing);
    for (int tries = 0; tries < kMostTries; ++tries) {
      const NodeId v = (inside ? groups[groupOf[u]] : everyone).draw(random);
      if (v == u || (groupOf[u] == groupOf[v]) != inside) continue;
      add(u, v);
      break;
    }
  }
}

std::vector<Edge> drawEdges(const PlantedOptions& options, const Clustering& groupOf, double scale,
                            double flips, Random& random) {
  std::vector<Edge> edges;
  edges.reserve(static_cast<std::size_t>(edgesPerLayer(options) * 1.02));
  const auto add = [&](NodeId u, NodeId v) {
    const bool sameGroup = groupOf[u] == groupOf[v];
    double weight =
        (options.weighted ? (1 + random.below(100)) / 100.0 : 1) * (sameGroup ? options.insideWeight : 1);
    if (options.countSpread > 0) weight = std::ceil(weight * logNormal(options.countSpread, random));
    weight *= scale;
    const bool against = options.signedEdges && random.chance(flips) == sameGroup;
    edges.push_back({std::min(u, v), std::max(u, v), against ? 0 : weight, against ? weight : 0});
  };
  if (options.degreeSpread > 0 || options.absent > 0) {
    drawUnevenPairs(options, groupOf, random, add);
  } else {
    drawEvenPairs(options, groupOf, random, add);
  }
  std::stable_sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return pairBefore(a, b); });
  const auto samePair = [](const Edge& a, const Edge& b) { return a.u == b.u && a.v == b.v; };
  edges.erase(std::unique(edges.begin(), edges.end(), samePair), edges.end());
  return edges;
}

Layer plantLayer(const PlantedOptions& options, const Clustering& truth, int index) {
  Random random(options.seed, index + 1);
  const bool noisy = index >= options.layers - options.noisyLayers;
  Clustering groups = index == 0 && options.heavyDissents ? drawGroups(options, random) : truth;
  if (noisy) {
    groups.assign(options.nodes, 0);
  } else if (options.drift > 0) {
    for (ClusterId& group : groups) {
      if (random.chance(options.drift)) group = random.below(plantedGroups(options));
    }
  }
  const double scale = index == 0 ? options.heavyWeight : 1;
  return {.name = "layer" + std::to_string(index + 1),
          .edges = drawEdges(options, groups, scale, noisy ? 0.5 : options.flips, random)};
}

}  // namespace

void PlantedOptions::validate() const {
  const auto require = [](bool holds, const char* cause) {
    if (!holds) throw InputError(cause);
  };
  const auto isShare = [](double value) { return value >= 0 && value <= 1; };
  require(nodes >= 1, "there must be at least one node");
  require(layers >= 1, "there must be at least one layer");
  require(plantedGroups(*this) >= 1 && plantedGroups(*this) <= nodes,
          "the number of clusters must be from 1 to that of the nodes");
  require(degree >= 0, "the degree must be 0 or more");
  require(isShare(mixing), "the mixing must be from 0 to 1");
  require(isShare(drift), "the drift must be from 0 to 1");
  require(isShare(flips), "the share of flipped signs must be from 0 to 1");
  require(noisyLayers >= 0 && noisyLayers <= layers, "there cannot be more noisy layers than layers");
  require(heavyWeight > 0 && std::isfinite(heavyWeight), "the heavy layer's weight must be above 0");
  for (const double spread : {degreeSpread, sizeSpread, countSpread})
    require(spread >= 0 && spread <= kWidestSpread, "a spread must be from 0 to 10");
  require(insideWeight > 0 && std::isfinite(insideWeight), "the weight within groups must be above 0");
  require(isShare(absent), "the share of absent nodes must be from 0 to 1");
  if (nodes > kMostPlantedNodes || layers > kMostPlantedLayers ||
      edgesPerLayer(*this) * layers > static_cast<double>(kMostPlantedEdges)) {
    throw TooLargeError("a planted network may have up to " + std::to_string(kMostPlantedNodes) + " nodes, " +
                        std::to_string(kMostPlantedLayers) + " layers and " +
                        std::to_string(kMostPlantedEdges) + " edges");
  }
}

PlantedNetwork plantNetwork(const PlantedOptions& options) {
  options.validate();
  Random random(options.seed);
  PlantedNetwork planted{.truth = canonical(drawGroups(options, random))};
  planted.network.nodes.reserve(options.nodes);
  for (NodeId node = 1; node <= options.nodes; ++node) {
    planted.network.nodes.push_back("n" + std::to_string(node));
  }
  for (int index = 0; index < options.layers; ++index) {
    planted.network.layers.push_back(plantLayer(options, planted.truth, index));
  }
  return planted;
}

}  // namespace lamina
