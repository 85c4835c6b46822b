#include "engine/model/evidence.h"

#include <gmock/gmock.h>

#include "engine/model/errors.h"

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
