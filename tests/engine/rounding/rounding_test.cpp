#include <gtest/gtest.h>

#include <cmath>

#include "engine/rounding/lp_pivot.h"
#include "engine/rounding/region_growing.h"
#include "engine/rounding/representative.h"
#include "engine/rounding/threshold.h"
#include "engine/solve.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

// Points on a line, with distances cut off at 1.
Metric onALine(const std::vector<float>& positions) {
  std::vector<std::vector<Metric::Neighbour>> rows(positions.size());
  for (NodeId u = 0; u < positions.size(); ++u) {
    for (NodeId v = 0; v < positions.size(); ++v) {
      const float distance = std::abs(positions[u] - positions[v]);
      if (u != v && distance < 1) rows[u].push_back({v, distance});
    }
  }
  return Metric(std::move(rows));
}

// The proofs hold for any pseudometric, and relaxations of small instances are mostly clusterings already.
Metric fractionalMetric(const Instance& instance, double p, Random& random) {
  if (random.chance(0.3)) return *solve(instance, {.algorithm = "threshold", .p = p}).relaxation->metric;
  std::vector<float> positions(instance.nodeCount());
  for (float& position : positions) position = static_cast<float>(random.below(40)) / 32;
  return onALine(positions);
}

// Algorithm 1 as the paper writes it, with cut and volume summed afresh for every radius.
class RegionsByDefinition {
 public:
  RegionsByDefinition(const Instance& instance, const Metric& x)
      : instance_(instance), x_(x), clustering_(instance.nodeCount(), -1) {}

  Clustering grow(double c) {
    for (NodeId pivot = 0; pivot < instance_.nodeCount(); ++pivot) {
      if (clustering_[pivot] >= 0) continue;
      std::vector<double> radii{1 / c};
      for (const auto& [node, distance] : x_.near(pivot)) {
        if (clustering_[node] < 0 && distance > 0 && distance < 1 / c) radii.push_back(distance);
      }
      std::sort(radii.begin(), radii.end());
      const double best = *std::min_element(radii.begin(), radii.end(), [&](double a, double b) {
        return ratio(pivot, a) < ratio(pivot, b) * (1 - 1e-12);
      });
      for (NodeId node = pivot; node < instance_.nodeCount(); ++node) {
        if (clustering_[node] < 0 && x_.distance(pivot, node) < best) clustering_[node] = pivot;
      }
    }
    return canonical(clustering_);
  }

 private:
  double ratio(NodeId pivot, double radius) const {
    double worst = 0;
    for (const InstanceLayer& layer : instance_.layers()) {
      double total = 0;
      double cut = 0;
      double volume = 0;
      for (const Edge& pair : layer.pairs) {
        const double weight = std::max(pair.positive - pair.negative, 0.0);
        total += weight * x_.distance(pair.u, pair.v);
        const double inner = std::min(x_.distance(pivot, pair.u), x_.distance(pivot, pair.v));
        const double outer = std::max(x_.distance(pivot, pair.u), x_.distance(pivot, pair.v));
        if (clustering_[pair.u] >= 0 || clustering_[pair.v] >= 0 || inner >= radius) continue;
        cut += outer < radius ? 0 : weight;
        volume += weight * (outer < radius ? x_.distance(pair.u, pair.v) : radius - inner);
      }
      if (total > 0) worst = std::max(worst, cut / (total / instance_.nodeCount() + volume));
    }
    return worst;
  }

  const Instance& instance_;
  const Metric& x_;
  Clustering clustering_;
};

TEST(RegionGrowing, FollowsThePseudocodeAndObeysLemmaOneAndTheoremOne) {
  for (int seed = 0; seed < 280; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = anyInstance(seed, 14);
    const Metric x = fractionalMetric(instance, kUsualExponents[seed % kUsualExponents.size()], random);
    const double c = 2.05 + 2 * random.uniform();
    const GrownRegions grown = growRegions(PairTable(instance), x, c);
    EXPECT_EQ(canonical(grown.clustering), RegionsByDefinition(instance, x).grow(c));
    const double lemma = c * instance.layerCount() * std::log(instance.nodeCount() + 1.0);
    EXPECT_LE(grown.largestRatio, lemma);
    const auto relaxed = costByDefinition(instance, [&](NodeId u, NodeId v) { return x.distance(u, v); });
    const auto rounded = costByDefinition(instance, grown.clustering);
    for (int layer = 0; layer < instance.layerCount(); ++layer) {
      EXPECT_LE(rounded[layer], std::max(2 * lemma, c / (c - 2)) * relaxed[layer] + 1e-9);
    }
  }
}

TEST(Threshold, CostsEachLayerAtMostFourTimesItsDistances) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Weights weights = std::array{Weights::Probability, Weights::Unweighted, Weights::Metric}[seed % 3];
    const Instance instance = randomInstance(random, 2 + seed % 11, 3, weights);
    const Metric x = fractionalMetric(instance, kUsualExponents[seed % kUsualExponents.size()], random);
    const auto relaxed = costByDefinition(instance, [&](NodeId u, NodeId v) { return x.distance(u, v); });
    const auto rounded = costByDefinition(instance, roundByThreshold(x));
    for (int layer = 0; layer < 3; ++layer) EXPECT_LE(rounded[layer], 4 * relaxed[layer] + 1e-9) << seed;
  }
}

TEST(Threshold, HasAClosedBallAndAStrictMean) {
  EXPECT_EQ(canonical(roundByThreshold(onALine({0, 0, 0, 0.5}))), (Clustering{0, 0, 0, 0}));
  EXPECT_EQ(canonical(roundByThreshold(onALine({0, 0, 0.5}))), (Clustering{0, 1, 2}));
  EXPECT_EQ(canonical(roundByThreshold(onALine({0, 2}))), (Clustering{0, 1}));
}

// The analysis of pivoting: on every triangle, the expected cost of the pairs that a pivot settles is at
// most the ratio times their share of the relaxation. Returns the most by which that fails.
double worstExcess(const PivotRule& rule, const std::vector<std::array<double, 3>>& negativeWeights) {
  constexpr int kSteps = 40;
  double worst = 0;
  for (int code = 0; code < (kSteps + 1) * (kSteps + 1) * (kSteps + 1); ++code) {
    const std::array steps{code % (kSteps + 1), code / (kSteps + 1) % (kSteps + 1),
                           code / (kSteps + 1) / (kSteps + 1)};
    if (steps[0] > steps[1] || steps[1] > steps[2] || steps[2] > steps[0] + steps[1]) continue;
    const auto x = [&](int side) { return steps[side] / static_cast<double>(kSteps); };
    for (const auto& against : negativeWeights) {
      const auto apart = [&](int side) {
        return rule.chanceApart(x(side), {1 - against[side], against[side]});
      };
      double excess = 0;
      for (int side = 0; side < 3; ++side) {
        const double a = apart((side + 1) % 3);
        const double b = apart((side + 2) % 3);
        const double w = against[side];
        excess += (1 - w) * (a + b - 2 * a * b) + w * (1 - a) * (1 - b);
        excess -= rule.ratio * (1 - a * b) * ((1 - w) * x(side) + w * (1 - x(side)));
      }
      worst = std::max(worst, excess);
    }
  }
  return worst;
}

std::vector<std::array<double, 3>> weightGrid(int steps, bool metricOnly) {
  std::vector<std::array<double, 3>> grid;
  for (double a = 0; a <= steps; ++a) {
    for (double b = 0; b <= steps; ++b) {
      for (double c = 0; c <= steps; ++c) {
        if (!metricOnly || 2 * std::max({a, b, c}) <= a + b + c)
          grid.push_back({a / steps, b / steps, c / steps});
      }
    }
  }
  return grid;
}

TEST(LpPivot, EachRuleMeetsItsRatioOnEveryTriangleOfAGrid) {
  EXPECT_LE(worstExcess(strongestPivotRule(false, false), weightGrid(2, false)), 1e-9);
  EXPECT_LE(worstExcess(strongestPivotRule(true, false), weightGrid(1, false)), 1e-9);
  EXPECT_LE(worstExcess(strongestPivotRule(false, true), weightGrid(4, true)), 1e-9);
  EXPECT_GT(worstExcess(strongestPivotRule(false, true), weightGrid(1, false)), 0.1);
}

TEST(Representative, WorksInAnyMetricSpace) {
  const std::vector<double> points{0.2, 4.1, 5.3, 5.8, 20.4};
  const auto nearestInteger = [&](int point) { return std::round(points[point]); };
  const auto distances = [&](double candidate) {
    std::vector<double> all = points;
    for (double& distance : all) distance = std::abs(distance - candidate);
    return all;
  };
  Workers workers(2);
  EXPECT_EQ(mostRepresentative<double>(5, 1, nearestInteger, distances, workers), 5);
  EXPECT_EQ(mostRepresentative<double>(5, kInfinity, nearestInteger, distances, workers), 6);
}

}  // namespace
}  // namespace lamina::test
