#include "engine/analysis/planted.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "engine/model/errors.h"
#include "engine/model/evidence.h"

namespace lamina {
namespace {

template <typename Holds>
double shareOfEdges(const Layer& layer, Holds holds) {
  return static_cast<double>(std::count_if(layer.edges.begin(), layer.edges.end(), holds)) /
         static_cast<double>(layer.edges.size());
}

double shareBetweenGroups(const PlantedNetwork& planted, int layer) {
  return shareOfEdges(planted.network.layers[layer],
                      [&](const Edge& edge) { return planted.truth[edge.u] != planted.truth[edge.v]; });
}

TEST(Planted, HasTheDegreeAndMixingAskedFor) {
  const PlantedNetwork planted = plantNetwork({.nodes = 2000, .layers = 3, .degree = 12, .mixing = 0.3});
  EXPECT_EQ(clusterCount(planted.truth), 100);
  EXPECT_NO_THROW(makeInstance(planted.network, {}));  // It checks that edges are in order and distinct.
  for (int layer = 0; layer < 3; ++layer) {
    EXPECT_NEAR(planted.network.layers[layer].edges.size(), 12000, 400);
    EXPECT_NEAR(shareBetweenGroups(planted, layer), 0.3, 0.02);
  }
}

TEST(Planted, NoisyAndDissentingLayersIgnoreTheGroups) {
  const PlantedNetwork planted = plantNetwork({.nodes = 2000,
                                               .layers = 3,
                                               .clusters = 10,
                                               .noisyLayers = 1,
                                               .heavyWeight = 5,
                                               .heavyDissents = true});
  EXPECT_NEAR(shareBetweenGroups(planted, 0), 0.9, 0.02);
  EXPECT_NEAR(shareBetweenGroups(planted, 1), 0.2, 0.02);
  EXPECT_NEAR(shareBetweenGroups(planted, 2), 0.9, 0.02);
  EXPECT_EQ(planted.network.layers[0].edges[0].positive, 5);
  EXPECT_EQ(planted.network.layers[1].edges[0].positive, 1);
}

TEST(Planted, SignsFollowTheGroupsButForTheFlips) {
  const PlantedNetwork planted = plantNetwork({.nodes = 2000, .signedEdges = true, .flips = 0.25});
  const auto wrong = [&](const Edge& edge) {
    return (planted.truth[edge.u] == planted.truth[edge.v]) != (edge.positive > 0);
  };
  EXPECT_NEAR(shareOfEdges(planted.network.layers[0], wrong), 0.25, 0.02);
}

TEST(Planted, FromOneNodeToCompleteLayers) {
  EXPECT_THAT(plantNetwork({.nodes = 1}).network.layers[0].edges, testing::IsEmpty());
  EXPECT_THAT(plantNetwork({.degree = 0}).network.layers[0].edges, testing::IsEmpty());
  EXPECT_EQ(plantNetwork({.nodes = 30, .degree = 29}).network.layers[0].edges.size(), 30 * 29 / 2);
}

TEST(Planted, OneSeedGivesOneNetwork) {
  EXPECT_EQ(plantNetwork({.seed = 5}).network, plantNetwork({.seed = 5}).network);
  EXPECT_NE(plantNetwork({.seed = 5}).network, plantNetwork({.seed = 6}).network);
}

TEST(Planted, RefusesBeforeAllocating) {
  EXPECT_THROW(plantNetwork({.nodes = 5, .clusters = 6}), InputError);
  EXPECT_THROW(plantNetwork({.mixing = 1.5}), InputError);
  EXPECT_THROW(plantNetwork({.nodes = 2'000'000'000}), TooLargeError);
}

}  // namespace
}  // namespace lamina
