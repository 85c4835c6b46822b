#include "engine/analysis/pins.h"

#include <gmock/gmock.h>

#include <set>

#include "engine/analysis/comparison.h"
#include "engine/analysis/planted.h"
#include "engine/analysis/portrait.h"
#include "engine/run.h"
#include "tests/support/random_instances.h"

namespace lamina {
namespace {

Clustering withMove(Clustering clustering, NodeId node, ClusterId target) {
  clustering[node] = target;
  return canonical(clustering);
}

TEST(Pins, AnyRowOfMovesLeavesPinsThatAllHold) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = test::anyInstance(seed, 9);
    Random random(seed, 1);
    Clustering clustering = canonical(test::randomClustering(random, instance.nodeCount()));
    Control control;
    Pins pins;
    std::set<NodeId> moved;
    for (int move = 0; move < 6; ++move) {
      const NodeId node = random.below(instance.nodeCount());
      const Clustering after = withMove(clustering, node, random.below(clusterCount(clustering) + 1));
      pins = pinsAfterMove(pins, instance, clustering, after, {node}, control);
      clustering = after;
      moved.insert(node);
      EXPECT_EQ(withPairsOf(pins, {}).brokenBy(clustering), 0);
      EXPECT_THAT(pinnedNodesKeptBy(pins, clustering), testing::ElementsAreArray(moved));
    }
    EXPECT_THAT(withReleased(pins, pinnedNodes(pins)), testing::IsEmpty());
  }
}

TEST(Pins, TakingTheirPairsAwayLeavesTheUsersOwn) {
  const Pins pins{{.nodes = {0, 1}, .companions = {2}, .rivals = {3}}};
  const Constraints own{.together = {{2, 0}, {4, 5}}, .apart = {{0, 3}}};
  const Constraints all = withPairsOf(pins, own);
  EXPECT_EQ(all.size(), 6);
  EXPECT_EQ(withoutPairsOf(pins, all), own);
  EXPECT_TRUE(includesPairs(all, own));
  EXPECT_FALSE(includesPairs(own, all));
}

// The most central nodes have the most weight with which to draw their new group apart.
TEST(Pins, ANewRunKeepsACentralNodeInTheGroupThatItWasMovedTo) {
  const auto [network, truth] = plantNetwork({.nodes = 120, .layers = 3, .clusters = 4, .degreeSpread = 1});
  Evidence evidence{.rule = EvidenceRule::Modularity};
  const Instance instance = makeInstance(network, evidence);
  const std::vector<NodeId> central = byCentrality(network);
  for (const NodeId node : std::span(central).first(6)) {
    SCOPED_TRACE(node);
    const Clustering wanted = withMove(truth, node, (truth[node] + 1) % 4);
    Control control;
    evidence.constraints = withPairsOf(pinsAfterMove({}, instance, truth, wanted, {node}, control), {});
    const Clustering found =
        perform(network, {.evidence = evidence, .options = groupsOptions()}, control).result.clustering;
    EXPECT_EQ(matchClusters(wanted, found)[found[node]], wanted[node]);
  }
}

}  // namespace
}  // namespace lamina
