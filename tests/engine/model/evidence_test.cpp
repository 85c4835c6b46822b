#include "engine/model/evidence.h"

#include <gmock/gmock.h>

#include <cmath>

#include "engine/model/errors.h"
#include "engine/model/modularity.h"

namespace lamina::test {
namespace {

Network pathAndPair() {
  return {.nodes = {"a", "b", "c", "d"},
          .layers = {{.name = "path", .edges = {{0, 1, 4, 0}, {1, 2, 2, 0}}},
                     {.name = "pair", .edges = {{2, 3, 1, 0}}}}};
}

TEST(Evidence, DefaultFollowsTheInput) {
  Network network = pathAndPair();
  EXPECT_EQ(defaultEvidence(network).rule, EvidenceRule::Balanced);
  network.layers[1].edges[0].negative = 1;
  EXPECT_EQ(defaultEvidence(network).rule, EvidenceRule::Signed);
  network.weightKind = WeightKind::Clusterings;
  EXPECT_EQ(defaultEvidence(network).rule, EvidenceRule::Similarity);
}

TEST(Evidence, BalancedSpreadsTheTotalOverMissingPairs) {
  const Instance instance = makeInstance(pathAndPair(), {.resolution = 2});
  EXPECT_DOUBLE_EQ(instance.layer(0).weights(0, 3).negative, 2 * 6.0 / 4);
  EXPECT_DOUBLE_EQ(instance.layer(0).weights(1, 0).positive, 4);
  EXPECT_EQ(instance.listedPairCount(), 3);
}

TEST(Evidence, ModularityTakesTheDegreesProductOffEveryPair) {
  const Evidence evidence{.rule = EvidenceRule::Modularity, .resolution = 1.5};
  const Instance instance = makeInstance(pathAndPair(), evidence);
  const InstanceLayer& path = instance.layer(0);  // Degrees 4, 6, 2 and 0, so 2m = 12.
  EXPECT_DOUBLE_EQ(path.weights(0, 1).positive, 4 - 1.5 * 24 / 12);
  EXPECT_DOUBLE_EQ(path.weights(0, 2).negative, 1.5 * 8 / 12);
  EXPECT_EQ(path.weights(0, 3).negative, 0);
  EXPECT_EQ(instance.listedPairCount(), 3);
  EXPECT_EQ(instance.layer(1).masses.size(), 0);  // Its only two nodes with a degree are listed.
  EXPECT_DOUBLE_EQ(layerModularities(pathAndPair(), evidence, {0, 0, 1, 1})[0].value_or(0),
                   4.0 / 6 - 1.5 * (100 + 4) / 144);
}

TEST(Evidence, AScaleAppliesBeforeTheRuleAndKeepsSigns) {
  Network network = pathAndPair();
  network.layers[0].edges.push_back({2, 3, 0, 8});
  const auto weights = [&](WeightScale scale) {
    const Evidence evidence{.rule = EvidenceRule::Signed, .layers = {{.scale = scale}}};
    const InstanceLayer layer = makeInstance(network, evidence).layer(0);
    return std::pair(layer.weights(0, 1).positive, layer.weights(2, 3).negative);
  };
  EXPECT_EQ(weights(WeightScale::Log), std::pair(std::log1p(2), std::log1p(4)));
  EXPECT_EQ(weights(WeightScale::Flat), std::pair(1.0, 1.0));
  EXPECT_EQ(weights(WeightScale::Cube), std::pair(1.0, 8.0));
}

TEST(Evidence, AWrittenZeroIsAMissingEdge) {
  Network written = pathAndPair();
  written.layers[0].edges.push_back({2, 3, 0, 0});
  for (const EvidenceRuleInfo& rule : evidenceRules()) {
    const Instance with = makeInstance(written, {.rule = rule.rule});
    const Instance without = makeInstance(pathAndPair(), {.rule = rule.rule});
    for (const Clustering& clustering : {Clustering{0, 0, 0, 0}, Clustering{0, 0, 1, 1}})
      EXPECT_EQ(with.disagreements(clustering), without.disagreements(clustering)) << rule.name;
  }
  EXPECT_EQ(makeInstance(written, {.neutralZeros = true}).layer(0).weights(2, 3).negative, 0);
}

TEST(Evidence, ACorrelationOfZeroIsNeitherForNorAgainst) {
  Network network{.nodes = {"a", "b", "c"}, .layers = {{"r", {{0, 1, 0.8, 0}, {1, 2, 0, 0.5}}}}};
  EXPECT_EQ(makeInstance(network, {.rule = EvidenceRule::Similarity}).layer(0).weights(0, 2).negative, 1);
  network.layers[0].unlistedAreZero = true;
  const PairWeights zero = makeInstance(network, {.rule = EvidenceRule::Similarity}).layer(0).weights(0, 2);
  EXPECT_EQ(std::pair(zero.positive, zero.negative), std::pair(0.5, 0.5));
}

TEST(Evidence, SettingsThatARuleDoesNotReadMakeNoDifference) {
  EXPECT_TRUE(sameWeights({.rule = EvidenceRule::Signed}, {.rule = EvidenceRule::Signed, .resolution = 2}));
  EXPECT_FALSE(sameWeights({}, {.resolution = 2}));
  EXPECT_FALSE(sameWeights({}, {.weightScale = WeightScale::Log}));
  EXPECT_FALSE(sameWeights({}, {.layers = {{.scale = WeightScale::Log}}}));
}

TEST(Evidence, AbsentNodesCanBeIgnored) {
  const Instance instance = makeInstance(pathAndPair(), {.ignoreAbsentNodes = true});
  EXPECT_EQ(instance.layer(0).weights(0, 3).negative, 0);
  EXPECT_EQ(instance.layer(0).weights(0, 2).negative, 6);
}

TEST(Evidence, SimilarityRescalesAndSaysSo) {
  Network network = pathAndPair();
  const Instance scaled = makeInstance(network, {.rule = EvidenceRule::Similarity});
  EXPECT_EQ(scaled.layer(1).weights(2, 3).negative, 0.75);
  EXPECT_TRUE(scaled.meetsProbabilityConstraint());
  EXPECT_EQ(scaled.notices().size(), 1);
  network.layers = {{.edges = {{0, 1, 0, 0.5}}}};
  EXPECT_EQ(makeInstance(network, {.rule = EvidenceRule::Similarity}).layer(0).weights(0, 1).positive, 0.25);
}

TEST(Evidence, PaperRecipesShareTheirDraws) {
  Network network = pathAndPair();
  network.nodes.resize(60);
  const Instance general = makeInstance(network, {.rule = EvidenceRule::PaperGeneral});
  const Instance probability = makeInstance(network, {.rule = EvidenceRule::PaperProbability});
  EXPECT_TRUE(probability.meetsProbabilityConstraint());
  EXPECT_NEAR(general.layer(0).pairs.size(), 885, 80);
  for (const Edge& pair : general.layer(0).pairs) {
    EXPECT_THAT(pair.positive + pair.negative, testing::AnyOf(1, 0.5));
    EXPECT_EQ(probability.layer(0).weights(pair.u, pair.v).positive,
              0.5 + (pair.positive - pair.negative) / 2);
  }
  EXPECT_NE(makeInstance(network, {.rule = EvidenceRule::PaperGeneral, .seed = 2}).layer(0).pairs,
            general.layer(0).pairs);
  network.nodes.resize(100'000);
  EXPECT_THROW(makeInstance(network, {.rule = EvidenceRule::PaperGeneral}), TooLargeError);
}

TEST(Evidence, LayersCanBeLeftOutWeightedAndNegative) {
  const Instance instance =
      makeInstance(pathAndPair(), {.layers = {{.included = false}, {.weight = 3, .negative = true}}});
  ASSERT_EQ(instance.layerCount(), 1);
  EXPECT_EQ(instance.layer(0).networkLayer, 1);
  EXPECT_EQ(instance.layer(0).weights(2, 3).negative, 3);
  EXPECT_EQ(instance.layer(0).weights(0, 1).negative, 0);
}

TEST(Evidence, LayersCanBeScaledToEqualTotals) {
  const Instance instance = makeInstance(pathAndPair(), {.equalLayerTotals = true});
  EXPECT_THAT(instance.disagreements(singletons(4)), testing::Each(testing::DoubleEq(3.5)));
}

TEST(Evidence, CompleteLayersExplainTheOneBigCluster) {
  const Instance instance = makeInstance({.nodes = {"a", "b"}, .layers = {{.edges = {{0, 1, 1, 0}}}}}, {});
  EXPECT_FALSE(instance.hasRepulsion());
  EXPECT_THAT(instance.notices(), testing::ElementsAre(testing::HasSubstr("Similarity")));
}

TEST(Evidence, ANeutralWeightMakesWeakAndMissingEdgesCountAgainst) {
  Network network{{"a", "b", "c"}, {{"one", {{0, 1, 0.875, 0}, {0, 2, 0.125, 0}, {1, 2, 0, 0.0625}}}}};
  Evidence evidence{.rule = EvidenceRule::Signed};
  EXPECT_EQ(suggestedNeutralWeight(network, evidence), 0.31);
  EXPECT_EQ(makeInstance(network, evidence).notices().size(), 1);
  evidence.neutralWeight = 0.25;
  EXPECT_EQ(suggestedNeutralWeight(network, evidence), std::nullopt);
  network.nodes.emplace_back("d");
  const Instance instance = makeInstance(network, evidence);
  EXPECT_EQ(instance.objective({0, 1, 2, 3}, 1), 0.625);
  EXPECT_EQ(instance.objective({0, 0, 0, 0}, 1), 0.125 + 0.3125 + 3 * 0.25);
}

}  // namespace
}  // namespace lamina::test
