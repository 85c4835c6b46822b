// What the fit makes of layers that disagree, of complete layers, and of the nodes' names.
#include <gmock/gmock.h>

#include "engine/analysis/comparison.h"
#include "engine/analysis/planted.h"
#include "engine/fit.h"
#include "engine/model/random.h"
#include "engine/model/subnetwork.h"

namespace lamina::test {
namespace {

constexpr NodeId kDissentNodes = 90;

Layer drawnLayer(const char* name, const std::function<double(NodeId, NodeId)>& chance, Random& random) {
  Layer layer{name};
  for (NodeId u = 0; u < kDissentNodes; ++u) {
    for (NodeId v = u + 1; v < kDissentNodes; ++v) {
      if (random.chance(chance(u, v))) layer.edges.push_back({u, v, 1});
    }
  }
  return layer;
}

TEST(Dissent, TellsOwnGroupsFromFightsAndFromNoise) {
  Random random(1);
  const auto byClass = [](NodeId u, NodeId v) { return u / 30 == v / 30 ? 0.4 : 0.02; };
  const Network network{
      .nodes = std::vector<std::string>(kDissentNodes),
      .layers = {drawnLayer("lessons", byClass, random), drawnLayer("lunch", byClass, random),
                 drawnLayer(
                     "clubs", [](NodeId u, NodeId v) { return u % 3 == v % 3 ? 0.3 : 0.02; }, random),
                 drawnLayer(
                     "fights", [](NodeId u, NodeId v) { return u / 30 == v / 30 ? 0.005 : 0.1; }, random),
                 drawnLayer(
                     "noise", [](NodeId /*u*/, NodeId /*v*/) { return 0.1; }, random)}};
  std::vector<Dissent> found;
  for (const LayerFit& layer : fitEvidence(network).layers) found.push_back(layer.dissent);
  EXPECT_THAT(found, testing::ElementsAre(Dissent::None, Dissent::None, Dissent::OwnGroups,
                                          Dissent::BetweenGroups, Dissent::None));
}

TEST(Fit, DoesNotDependOnTheOrderOfTheNodes) {
  const Network network =
      plantNetwork({.nodes = 120, .layers = 2, .clusters = 6, .degree = 6, .mixing = 0.6}).network;
  std::vector<NodeId> reversed = singletons(network.nodeCount());
  std::ranges::reverse(reversed);
  const Fit fit = fitEvidence(network);
  Fit other = fitEvidence(subnetwork(network, reversed));
  std::ranges::reverse(other.clustering);
  EXPECT_EQ(other.evidence, fit.evidence);
  EXPECT_EQ(canonical(other.clustering), fit.clustering);
}

}  // namespace
}  // namespace lamina::test
