// Any search finds groups in noise, but they say nothing of the observations that it has not seen. So groups
// are found without one fold of the observations, and scored on that fold against what its degrees predict.
#include "engine/fit/structure.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/fit/likelihood.h"
#include "engine/fit/resampling.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/errors.h"
#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

constexpr int kPassesOfFold = 3;
// The standard normal distribution exceeds this once in a hundred times.
constexpr double kSignificantScore = 2.33;
// Near that score the luck of one deal into folds would decide, so several are averaged. Far above it,
// further folds cannot change the verdict.
constexpr int kMostDeals = 3;
constexpr double kScoreBeyondLuck = 10;
constexpr int kFoldsAtOnce = 2;

// Gives each layer, as its weight, what its mean edge weighs in the run, on a scale up to 1.
Evidence byMeanEdge(const Network& network, Evidence evidence) {
  evidence.layers.resize(network.layers.size());
  double heaviest = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const std::vector<Edge> edges = scaledEdges(network.layers[index], evidence.scaleOf(index));
    LayerSetting& setting = evidence.layers[index];
    const double total = totalWeightOf(edges);
    if (total > 0)
      setting.weight *= evidence.equalLayerTotals ? 1 / static_cast<double>(edges.size())
                                                  : total / static_cast<double>(edges.size());
    if (total > 0 && setting.included) heaviest = std::max(heaviest, setting.weight);
  }
  for (LayerSetting& setting : evidence.layers)
    setting.weight = heaviest > 0 ? std::min(setting.weight / heaviest, 1.0) : 1;
  return evidence;
}

// The test has a scale of its own, ln(1 + w / the layer's mean w), on which no one edge can decide it.
Resampler::Weigh evenlyAt(double resolution) {
  return [resolution](const Network& network, const Evidence& evidence, GraphSum& sum) {
    Degrees degrees(network.nodeCount());
    for (std::size_t index = 0; index < network.layers.size(); ++index) {
      const LayerSetting setting = evidence.layer(index);
      if (!setting.included || setting.weight == 0) continue;
      const Layer& source = network.layers[index];
      Layer layer{.edges = edgesAsCounted(source, WeightScale::Raw, setting.negative),
                  .unobserved = source.unobserved};
      const double total = totalWeightOf(layer.edges);
      if (total == 0) continue;
      const auto count = static_cast<double>(layer.edges.size());
      for (Edge& edge : layer.edges) {
        for (double* weight : {&edge.positive, &edge.negative})
          *weight = *weight > 0 ? std::log1p(*weight / total * count) : 0;
      }
      addSide(sum, layer, {&Edge::positive, setting.weight, resolution}, degrees);
      addSide(sum, layer, {&Edge::negative, -setting.weight, resolution}, degrees);
    }
  };
}

struct HeldOutScore {
  double excess = 0;  // The net weight within groups, less what chance puts there.
  double variance = 0;
  double weight = 0;
  double agreeing = 0;

  HeldOutScore& operator+=(const HeldOutScore& other) {
    return *this = {excess + other.excess, variance + other.variance, weight + other.weight,
                    agreeing + other.agreeing};
  }
};

// Without groups, a pair's residual r = w − charge has mean 0, and falls within a group with some chance q.
// So Σ r (within − q) has mean 0 and the variance q (1 − q) Σ r². Over all pairs, Σ r² is about Σ w r, to
// which only listed pairs add. Each node counts towards q by its part of that sum.
HeldOutScore scoreOf(const LevelGraph& residuals, const LevelGraph& weights, const Clustering& groups) {
  const std::vector<double> charges = chargesOfLinks(residuals);
  auto charge = charges.begin();
  double products = 0;
  double squares = 0;
  double pairsOfAll = 0;
  double pairsWithin = 0;
  std::vector<double> squaresOfGroup(clusterCount(groups));
  HeldOutScore score;
  for (NodeId node = 0; node < residuals.nodeCount(); ++node) {
    double ofNode = 0;
    for (const LevelGraph::Link& link : residuals.links(node)) {
      const double residual = link.weight - *charge++;
      products += link.weight * residual / 2;
      ofNode += residual * residual / 2;
    }
    pairsOfAll += ofNode * std::exchange(squares, squares + ofNode);
    pairsWithin += ofNode * squaresOfGroup[groups[node]];
    squaresOfGroup[groups[node]] += ofNode;
    for (const LevelGraph::Link& link : weights.links(node)) {
      score.weight += std::abs(link.weight) / 2;
      if ((link.weight > 0) == (groups[link.node] == groups[node]))
        score.agreeing += std::abs(link.weight) / 2;
    }
  }
  // Where the degrees explain every weight, only rounding is left.
  constexpr double kRounding = 1e-12;
  if (squares <= kRounding * score.weight || pairsOfAll == 0) return score;
  const double share = std::min(pairsWithin / pairsOfAll, 1.0);
  score.excess = joinedWeight(residuals, groups).gain() - share * joinedWeight(residuals).gain();
  score.variance = share * (1 - share) * std::max(products, squares);
  return score;
}

}  // namespace

Structure testStructure(const Network& network, const Evidence& evidence, std::uint64_t seed,
                        const Job& job) {
  constexpr int kFolds = Resampler::kFolds;
  job.throwIfStopped();
  const Evidence weighed = byMeanEdge(network, evidence);
  const Resampler residuals(network, weighed, Resampler::Signals::AsInnovations, evenlyAt(1));
  const Resampler weights(network, weighed, Resampler::Signals::AsInnovations, evenlyAt(0));
  HeldOutScore sum;
  double zScore = 0;
  for (int done = 0; done < kMostDeals * kFolds && zScore < kScoreBeyondLuck;) {
    const std::uint64_t salt = Random(seed, done / kFolds).next();
    std::array<HeldOutScore, kFoldsAtOnce> scores;
    job.workers().run(kFoldsAtOnce, [&](int index, int /*thread*/) {
      if (job.shouldStop()) return;
      const int fold = (done + index) % kFolds;
      const auto [seen, heldOut] = residuals.split(salt, fold);
      const Clustering groups = quickGroups(residuals.graphOf(seen), {}, kPassesOfFold, salt + fold, job);
      if (job.shouldStop()) return;
      scores[index] = scoreOf(residuals.graphOf(heldOut), weights.graphOf(heldOut), groups);
    });
    job.throwIfStopped();
    for (const HeldOutScore& score : scores) sum += score;
    done += kFoldsAtOnce;
    job.reports().setFraction(done / static_cast<double>(kMostDeals * kFolds));
    // Two folds each help to find the groups that score the other, which at most doubles the variance of
    // their sum. The mean of several deals varies no more than one deal does.
    const double deals = std::max(done / static_cast<double>(kFolds), 1.0);
    if (sum.variance > 0) zScore = sum.excess / std::sqrt(2 * deals * sum.variance);
    if (done >= kFolds && zScore < 0) break;
  }
  if (sum.weight == 0) return {};
  return {zScore > kSignificantScore, sum.agreeing / sum.weight,
          std::clamp((sum.agreeing - sum.excess) / sum.weight, 0.0, 1.0), zScore};
}

// A p-value below 1 / e is at most the odds 1 to −e p ln p against chance (Sellke, Bayarri and Berger 2001).
double chanceOfGroups(const Structure& structure) {
  const double p = std::min(std::erfc(structure.zScore / std::numbers::sqrt2) / 2, 1 / std::numbers::e);
  return p > 0 ? 1 / (1 - std::numbers::e * p * std::log(p)) : 1;
}

}  // namespace lamina
