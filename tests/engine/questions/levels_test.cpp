// Levels, the number of groups and their least size.
#include <gmock/gmock.h>

#include "engine/analysis/comparison.h"
#include "engine/analysis/planted.h"
#include "engine/model/errors.h"
#include "engine/model/random.h"
#include "engine/run.h"
#include "engine/study/inside.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;

constexpr NodeId kNestedNodes = 180;

Clustering blocksOf(NodeId size) {
  Clustering groups = singletons(kNestedNodes);
  for (ClusterId& group : groups) group /= size;
  return groups;
}

// Three herds of three families each, and `pairs` couples that meet no one else.
Network nestedNetwork(NodeId pairs = 0) {
  Network network{.layers = {{"spring"}, {"autumn"}}};
  for (NodeId node = 0; node < kNestedNodes + 2 * pairs; ++node)
    network.nodes.push_back(std::to_string(node));
  Random random(1);
  for (Layer& layer : network.layers) {
    for (NodeId u = 0; u < kNestedNodes; ++u) {
      for (NodeId v = u + 1; v < kNestedNodes; ++v) {
        if (random.chance(u / 20 == v / 20 ? 0.5 : u / 60 == v / 60 ? 0.1 : 0.005))
          layer.edges.push_back({u, v, 1});
      }
    }
    for (NodeId pair = 0; pair < pairs; ++pair)
      layer.edges.push_back({kNestedNodes + 2 * pair, kNestedNodes + 2 * pair + 1, 1});
  }
  return network;
}

lamina::Run asked(const Network& network, const Questions& questions) {
  Control control;
  return perform(network, fitEvidence(network).evidence, groupsOptions(), questions, control);
}

TEST(Levels, HoldBothPlantedOnesAndTheDefault) {
  const lamina::Run run = asked(nestedNetwork(), {.levels = true});
  ASSERT_LE(run.levels.size(), 5);
  EXPECT_TRUE(run.levels.at(run.ownLevel()).isDefault);
  for (const NodeId size : {20, 60}) {
    const auto level = std::ranges::find(run.levels, blocksOf(size), &Level::clustering);
    ASSERT_NE(level, run.levels.end()) << size;
    EXPECT_GT(level->highest, 1.5 * level->lowest) << "planted groups persist";
  }
  for (std::size_t level = 1; level < run.levels.size(); ++level) {
    EXPECT_LT(groupCount(run.levels[level - 1].clustering), groupCount(run.levels[level].clustering));
    EXPECT_LT(adjustedRandIndex(run.levels[level - 1].clustering, run.levels[level].clustering), 0.8);
  }
}

TEST(Levels, AreRunsWithTheirOwnObjectiveAndBound) {
  const Network network = nestedNetwork();
  const std::vector<Level> levels = asked(network, {.levels = true}).levels;
  for (int number = 1; number <= levels.size(); ++number) {
    const lamina::Run run = asked(network, {.level = number});
    EXPECT_EQ(run.result.clustering, levels[number - 1].clustering);
    EXPECT_EQ(run.evidence.resolution, levels[number - 1].resolution);
    EXPECT_DOUBLE_EQ(run.result.objective,
                     makeInstance(network, run.evidence).objective(run.result.clustering, 1));
    // Any clustering checks a bound, and the other levels' are ones that its run has not seen.
    for (const Level& other : levels) {
      EXPECT_LE(run.result.lowerBound.value_or(kInfinity),
                makeInstance(network, run.evidence).objective(other.clustering, 1));
    }
    EXPECT_GT(run.result.lowerBound, run.result.objective / 2);
  }
  EXPECT_THROW(asked(network, {.level = 6}), InputError);
}

TEST(Levels, LookingInsideAHerdFindsItsFamilies) {
  const Network network = nestedNetwork();
  const Project inner = projectInside(network, {}, {}, asked(network, {.groupCount = 3, .minSize = 5}), 1);
  EXPECT_EQ(inner.workspace.groupCount, 3);
  EXPECT_EQ(inner.workspace.minSize, 5);
  EXPECT_EQ(inner.network.nodes.front(), "60");
  EXPECT_THAT(clusterSizes(asked(inner.network, {}).result.clustering), testing::ElementsAre(20, 20, 20));
}

TEST(GroupCount, IsMetByAResolutionOrByMergingAndSplitting) {
  const Network network = nestedNetwork();
  for (int wanted = 1; wanted <= 12; ++wanted)
    EXPECT_EQ(groupCount(asked(network, {wanted}).result.clustering), wanted);
  EXPECT_THAT(asked(network, {3}).result.notices, testing::Contains(HasSubstr("As asked")));
  EXPECT_THAT(asked(network, {91}).result.notices,
              testing::Contains(HasSubstr("as near as the network allows")));
}

TEST(GroupCount, DoesNotCountCrumbs) {
  Clustering groups = asked(nestedNetwork(2), {3}).result.clustering;
  groups.resize(kNestedNodes);
  EXPECT_EQ(canonical(groups), blocksOf(60));
}

TEST(LeastSize, LeavesNoSmallerGroupAndAValidBound) {
  const lamina::Run run = asked(nestedNetwork(2), {.minSize = 25});
  for (const NodeId size : clusterSizes(run.result.clustering)) EXPECT_TRUE(size == 1 || size >= 25) << size;
  EXPECT_GT(groupCount(run.result.clustering), 1);
  EXPECT_NE(run.result.status, Status::Optimal);
  const Result free = asked(nestedNetwork(2), {}).result;
  ASSERT_LT(free.objective, run.result.objective) << "the least size changes nothing here";
  EXPECT_LE(run.result.lowerBound.value_or(kInfinity), free.objective);
  EXPECT_GT(run.result.lowerBound, free.objective / 2);
}

TEST(GroupCount, KeepsAStartThatIsBetterThanItsOwnGroups) {
  const Network network = nestedNetwork();
  RunPlan plan{.evidence = fitEvidence(network).evidence, .options = groupsOptions()};
  plan.questions.groupCount = 3;
  plan.options.start = blocksOf(60);
  plan.options.timeLimit = 0;
  Control control;
  EXPECT_EQ(perform(network, plan, control).result.clustering, blocksOf(60));
}

TEST(CostOfPairs, IsNotThatOfTheOtherRequirements) {
  const Network network = nestedNetwork();
  RunPlan plan{.evidence = fitEvidence(network).evidence, .options = groupsOptions()};
  plan.questions.minSize = 25;
  plan.evidence.constraints.together = {{0, 1}};
  Control control;
  const lamina::Run ofOneFamily = perform(network, plan, control);
  EXPECT_EQ(ofOneFamily.freeObjective, ofOneFamily.result.objective);
  plan.evidence.constraints.together = {{0, kNestedNodes - 1}};
  const lamina::Run ofTwoHerds = perform(network, plan, control);
  EXPECT_LT(ofTwoHerds.freeObjective.value_or(kInfinity), ofTwoHerds.result.objective);
  EXPECT_GE(ofTwoHerds.freeObjective, 0.99 * ofOneFamily.result.objective);
}

}  // namespace
}  // namespace lamina::test
