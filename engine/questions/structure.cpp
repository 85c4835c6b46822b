// Any search finds groups in a random network, but they say nothing of the edges that it has not seen. The
// pairs are dealt into folds, each pair with all its layers, so that layers which repeat each other prove
// nothing. Groups found without a fold are scored on it, against what its degrees predict.
#include "engine/questions/structure.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/mixing.h"
#include "engine/model/errors.h"
#include "engine/model/random.h"
#include "engine/questions/model_weights.h"
#include "engine/search/quick_groups.h"

namespace lamina {
namespace {

constexpr int kFolds = 8;
constexpr int kPassesOfFold = 3;
// One in a hundred random networks would pass this. Beyond the second figure, further folds cannot change the
// verdict.
constexpr double kSignificantScore = 2.33;
constexpr double kDecisiveScore = 10;
// Weights are capped at this quantile of their layer, or one edge could decide the test.
constexpr double kCappedQuantile = 0.95;

// After this, a tie weighs about 1 in every layer.
void evenOut(Layer& layer) {
  std::vector<double> sizes;
  for (const Edge& edge : layer.edges) {
    if (edge.positive + edge.negative > 0) sizes.push_back(std::max(edge.positive, edge.negative));
  }
  if (sizes.empty()) return;
  const auto cap =
      sizes.begin() + static_cast<std::ptrdiff_t>(kCappedQuantile * static_cast<double>(sizes.size()));
  std::nth_element(sizes.begin(), cap, sizes.end());
  for (Edge& edge : layer.edges)
    edge = {edge.u, edge.v, std::min(edge.positive / *cap, 1.0), std::min(edge.negative / *cap, 1.0)};
}

struct HeldOutSums {
  double weight = 0;
  double agreeing = 0;
  double byChance = 0;
  double variance = 0;

  // Each pair falls within a group with the probability `share`, independently of the others.
  void add(const std::vector<Layer>& layers, const Clustering& groups) {
    MixingMeter meter(groups);
    double total = 0;
    double expectedWithin = 0;
    for (const Layer& layer : layers) {
      for (const auto side : {&Edge::positive, &Edge::negative}) {
        const Mixing mixing = meter.measure(layer.edges, side);
        const Mixing forGroups = side == &Edge::positive ? mixing : mixing.mirrored();
        total += mixing.ties * meter.tieWeight();
        expectedWithin += mixing.byChance * meter.tieWeight();
        agreeing += forGroups.within * meter.tieWeight();
        byChance += forGroups.byChance * meter.tieWeight();
      }
    }
    if (total == 0) return;
    weight += total;
    const double share = expectedWithin / total;
    for (const Edge& pair : summedEdges(layers))
      variance += std::pow(pair.positive - pair.negative, 2) * share * (1 - share);
  }

  // Two folds each help to find the groups that score the other, which at most doubles the variance of their
  // sum.
  double zScore(int folds) const {
    return variance > 0 ? (agreeing - byChance) / std::sqrt(variance * (1 + (folds - 1.0) / (kFolds - 1)))
                        : 0;
  }
};

}  // namespace

Structure testStructure(Network counted, std::uint64_t seed, const Job& job) {
  for (Layer& layer : counted.layers) evenOut(layer);
  const std::uint64_t salt = Random(seed).next();
  HeldOutSums sums;
  int folds = 0;
  for (; folds < kFolds && sums.zScore(folds) < kDecisiveScore; ++folds) {
    job.reports().setFraction(folds / static_cast<double>(kFolds));
    Network seen{.nodes = counted.nodes};
    std::vector<Layer> heldOut;
    for (const Layer& layer : counted.layers) {
      const auto isHeldOut = [&](const Edge& edge) {
        return Random::mix(salt + (std::uint64_t{1} << 32) * edge.u + edge.v) % kFolds == folds;
      };
      std::partition_copy(layer.edges.begin(), layer.edges.end(),
                          std::back_inserter(heldOut.emplace_back().edges),
                          std::back_inserter(seen.layers.emplace_back().edges), isHeldOut);
    }
    const Clustering groups =
        quickGroups(makeInstance(seen, {.rule = EvidenceRule::Modularity}), {}, kPassesOfFold, seed, job);
    if (job.shouldStop()) throw Cancelled();
    sums.add(heldOut, groups);
  }
  if (sums.weight == 0) return {};
  return {sums.zScore(folds) > kSignificantScore, sums.agreeing / sums.weight, sums.byChance / sums.weight,
          sums.zScore(folds)};
}

}  // namespace lamina
