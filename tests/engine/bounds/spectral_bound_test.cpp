#include "engine/bounds/spectral_bound.h"

#include <gtest/gtest.h>

#include "engine/analysis/planted.h"
#include "engine/model/evidence.h"
#include "engine/solve.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

TEST(SpectralBound, NeverPassesTheOptimumFromAnyClusteringAndMultipliers) {
  int useful = 0;
  for (int seed = 0; seed < 180; ++seed) {
    Random random(seed);
    const Instance instance = anyInstance(seed, 8);
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const double optimum = bruteForceOptimum(instance, p);
    std::vector<double> multipliers(instance.layerCount());
    for (double& multiplier : multipliers) multiplier = 0.1 + 5 * random.uniform();
    const PlainJob plain;
    const double bound =
        spectralBound(PairTable(instance), p, randomClustering(random, instance.nodeCount()), multipliers, 0,
                      seed, {.steps = seed % 2 == 0 ? 0 : kGigastep}, plain.job)
            .value_or(0);
    EXPECT_LE(bound, optimum + roundingOf(optimum)) << seed;
    useful += bound > optimum / 2 ? 1 : 0;
  }
  EXPECT_GT(useful, 40);
}

TEST(SpectralBound, ComesNearPlantedGroupsUnderEveryRuleWithMissingPairs) {
  const PlantedNetwork planted = plantNetwork({.nodes = 2000, .layers = 2, .clusters = 20});
  for (const Evidence& evidence : {Evidence{}, Evidence{.ignoreAbsentNodes = true},
                                   Evidence{.rule = EvidenceRule::Modularity, .resolution = 5},
                                   Evidence{.rule = EvidenceRule::Signed, .neutralWeight = 0.02}}) {
    const Instance instance = makeInstance(planted.network, evidence);
    const double objective = instance.objective(planted.truth, kInfinity);
    PlainJob plain;
    const std::optional<double> bound =
        spectralBound(PairTable(instance), kInfinity, planted.truth, {1, 1}, 0, 1, {}, plain.job);
    EXPECT_LE(bound, objective);
    EXPECT_GE(bound, objective * 2 / 3);
    Workers three(3);
    EXPECT_EQ(spectralBound(PairTable(instance), kInfinity, planted.truth, {1, 1}, 0, 1, {},
                            {plain.control, three}),
              bound);
  }
}

}  // namespace
}  // namespace lamina::test
