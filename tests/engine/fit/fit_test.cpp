#include "engine/fit.h"

#include <gmock/gmock.h>

#include "engine/analysis/comparison.h"
#include "engine/analysis/planted.h"
#include "engine/fit/mixing.h"
#include "engine/model/errors.h"
#include "engine/solve.h"

namespace lamina::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr PlantedOptions kThreeGroups{.nodes = 90, .layers = 3, .clusters = 3, .degree = 8, .mixing = 0.25};

double recovered(const PlantedNetwork& planted, const Fit& fit) {
  const Result result =
      solve(makeInstance(planted.network, fit.evidence), {.algorithm = "local-search", .p = 1});
  return adjustedRandIndex(planted.truth, result.clustering);
}

TEST(Mixing, CountsTiesWithinGroupsAgainstTheDegrees) {
  // A path a - b - c - d cut in the middle. Degree products: 2 and 2 within, 13 over all pairs.
  const Clustering halves{0, 0, 1, 1};
  MixingMeter meter(halves);
  const Layer path{"path", {{0, 1, 5}, {1, 2, 5}, {2, 3, 5}}};
  const ScaledLayer layer(path, WeightScale::Raw, false, 4);
  const Mixing mixing = meter.measure(layer.forEdges, 3);
  EXPECT_FLOAT_EQ(layer.typicalWeight, 5);
  EXPECT_FLOAT_EQ(mixing.within, 2);
  EXPECT_DOUBLE_EQ(mixing.byChance, 3 * 4.0 / 13);
}

TEST(Fit, GivesAHeavyLayerOfNoiseNoWeightAndSaysSo) {
  PlantedOptions recipe = kThreeGroups;
  recipe.noisyLayers = 1;
  PlantedNetwork planted = plantNetwork(recipe);
  for (Edge& edge : planted.network.layers[2].edges) edge.positive = 1000;
  const Fit fit = fitEvidence(planted.network);
  EXPECT_EQ(fit.evidence.layers[2].weight, 0);
  EXPECT_THAT(fit.account, Contains("“layer3” says nothing about the groups and was given no weight."));
  EXPECT_NEAR(fit.layers[0].share + fit.layers[1].share, 1, 1e-12);
  EXPECT_GT(recovered(planted, fit), 0.95);
}

TEST(Fit, TamesWeightsThatAreNoiseAndKeepsThoseThatCarryTheGroups) {
  PlantedOptions tails = kThreeGroups;
  tails.countSpread = 3;
  const PlantedNetwork heavy = plantNetwork(tails);
  const Fit tamed = fitEvidence(heavy.network);
  EXPECT_THAT(tamed.evidence.weightScale, testing::AnyOf(WeightScale::Log, WeightScale::Flat));
  EXPECT_GT(recovered(heavy, tamed), 0.95);

  const PlantedNetwork complete = plantNetwork(
      {.nodes = 60, .layers = 2, .clusters = 4, .degree = 59, .weighted = true, .insideWeight = 2.5});
  const Fit kept = fitEvidence(complete.network);
  EXPECT_NE(kept.evidence.weightScale, WeightScale::Flat);
  EXPECT_GT(recovered(complete, kept), 0.95);
}

TEST(Fit, RaisesTheResolutionForManySmallGroups) {
  const PlantedNetwork planted =
      plantNetwork({.nodes = 480, .layers = 2, .clusters = 60, .degree = 6, .mixing = 0.35});
  const Fit fit = fitEvidence(planted.network);
  EXPECT_GT(fit.evidence.resolution, 2);
  EXPECT_GT(recovered(planted, fit), 0.95);
}

TEST(Fit, ServesSignedAndNegativeLayers) {
  PlantedNetwork planted =
      plantNetwork({.nodes = 90, .layers = 2, .clusters = 3, .mixing = 0.5, .signedEdges = true});
  EXPECT_GT(recovered(planted, fitEvidence(planted.network)), 0.95);

  planted.network.layers.push_back(
      plantNetwork({.nodes = 90, .layers = 1, .clusters = 3, .mixing = 1}).network.layers[0]);
  Control control;
  const Fit fit = fitEvidence(planted.network, {.layers = {{}, {}, {.negative = true}}}, {}, {}, control);
  EXPECT_TRUE(fit.evidence.layers[2].negative);
  EXPECT_GT(fit.evidence.layers[2].weight, 0);
}

TEST(Fit, KeepsWhatIsHeld) {
  PlantedOptions recipe = kThreeGroups;
  recipe.weighted = true;
  const Network network = plantNetwork(recipe).network;
  const HeldSettings held{0.77, WeightScale::Cube, {{1, 0.123456}}, {{0, WeightScale::Flat}}};
  Control control;
  const Evidence fitted =
      fitEvidence(network, {.layers = {{}, {}, {.included = false}}}, held, {}, control).evidence;
  EXPECT_EQ(fitted.resolution, 0.77);
  EXPECT_EQ(fitted.scaleOf(0), WeightScale::Flat);
  EXPECT_EQ(fitted.scaleOf(1), WeightScale::Cube);
  EXPECT_EQ(fitted.layers[1].weight, 0.123456);
  EXPECT_FALSE(fitted.layers[2].included);
  EXPECT_THROW(fitEvidence(network, {}, {.layerWeights = {{3, 1}}}, {}, control), InputError);
}

TEST(Fit, IsTheSameOnAnyThreadCountAndInAnyUnit) {
  PlantedOptions recipe = kThreeGroups;
  recipe.countSpread = 1;
  Network network = plantNetwork(recipe).network;
  const Fit first = fitEvidence(network, {.threads = 1});
  EXPECT_EQ(fitEvidence(network, {.threads = 3}).evidence, first.evidence);
  for (Edge& edge : network.layers[0].edges) edge.positive *= 1e60;
  for (Edge& edge : network.layers[1].edges) edge.positive *= 1e-60;
  EXPECT_EQ(fitEvidence(network).clustering, first.clustering);
}

TEST(Fit, ServesWeightsAtTheEndsOfTheRangeOrSaysWhyNot) {
  for (const double unit : {1e-320, 1e99, 1e306}) {
    for (const int kinds : {1, 3}) {
      PlantedNetwork planted = plantNetwork(kThreeGroups);
      for (Layer& layer : planted.network.layers) {
        for (Edge& edge : layer.edges) edge.positive = unit * (1 + edge.v % kinds);
      }
      EXPECT_GT(recovered(planted, fitEvidence(planted.network)), 0.95) << unit;
      if (unit == 1e99) continue;
      Control control;
      EXPECT_THAT([&] { fitEvidence(planted.network, {}, {.scale = WeightScale::Raw}, {}, control); },
                  testing::ThrowsMessage<InputError>(HasSubstr("too small or too large")));
    }
  }
}

TEST(Fit, ThatIsStoppedStillGivesUsableSettings) {
  const Network network = plantNetwork(kThreeGroups).network;
  Control stopped;
  stopped.requestStop();
  const Fit fit = fitEvidence(network, {}, {}, {}, stopped);
  EXPECT_FALSE(fit.complete);
  EXPECT_THAT(fit.account, Contains(HasSubstr("cut short")));
  EXPECT_EQ(fit.continuing({}).start, fit.clustering);
  EXPECT_EQ(makeInstance(network, fit.evidence).layerCount(), 3);
}

TEST(Fit, FallsBackOnPlainModularityWhereThereIsNothingToFit) {
  const Network bare{.nodes = {"a", "b", "c"}, .layers = {{"empty"}, {"zero", {{0, 1, 0, 0}}}}};
  for (const Network& network : {bare, plantNetwork({.nodes = 20, .layers = 1, .degree = 19}).network}) {
    const Fit fit = fitEvidence(network);
    EXPECT_EQ(fit.evidence.resolution, 1);
    EXPECT_EQ(fit.evidence.layers[0].weight, 1);
    EXPECT_THAT(fit.account, Contains(HasSubstr("too few or too mixed")));
  }
}

}  // namespace
}  // namespace lamina::test
