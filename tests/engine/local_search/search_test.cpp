#include <gtest/gtest.h>

#include "engine/local_search/annealing_state.h"
#include "engine/local_search/block_crossover.h"
#include "engine/local_search/multilevel.h"
#include "engine/local_search/node_mover.h"
#include "engine/local_search/strategy.h"
#include "engine/model/evidence.h"
#include "engine/solve.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

void expectTrueCosts(const Instance& instance, const SearchSpace& space, const Clustering& clustering,
                     const std::vector<double>& kept, double tolerance) {
  std::vector<double> costs = costByDefinition(instance, clustering);
  if (space.layerCount() == 1) costs = {norm(costs, 1)};
  ASSERT_EQ(kept.size(), costs.size());
  for (std::size_t layer = 0; layer < costs.size(); ++layer)
    EXPECT_NEAR(kept[layer], costs[layer], tolerance);
}

TEST(Search, IncrementalCostsEqualARescoreAfterLongMoveSequences) {
  for (int seed = 0; seed < 56; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const PlainJob plain;
    const Instance instance = anyInstance(seed, 30);
    const PairTable table(instance);
    const SearchSpace space(table, kUsualExponents[seed % kUsualExponents.size()]);
    const Solution start = space.connected(randomClustering(random, instance.nodeCount()));
    const double tolerance = 1e-9 * (start.score.total + space.typicalWeight());
    expectTrueCosts(instance, space, start.clustering, start.disagreements, tolerance);

    SmoothedObjective smoothed(space.p(), start.disagreements, space.typicalWeight(), {});
    SmoothAcceptance rule(smoothed, space.p());
    NodeMover mover(space.graph(), start.clustering, rule, random);
    for (int sweep = 0; sweep < 300; ++sweep) mover.shake(2 * space.typicalWeight(), plain.job);
    expectTrueCosts(instance, space, mover.clusters(), rule.disagreements(), tolerance);
    const Clustering descended = LevelPasses(space.graph(), random, plain.job).pass(mover.clusters(), rule);
    expectTrueCosts(instance, space, descended, rule.disagreements(), tolerance);

    const Solution crossed = crossBlocks(space, start, space.solution(descended), {}, random);
    expectTrueCosts(instance, space, crossed.clustering, crossed.disagreements, tolerance);
    EXPECT_FALSE(start.score.beats(crossed.score));
  }
}

TEST(Search, TheAnnealersPricesAddUpToARescore) {
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance =
        randomInstance(random, 25, 1 + seed % 6, seed % 4 < 2 ? Weights::Integer : Weights::Missing);
    const PairTable table(instance);
    const SearchSpace space(table, 2);
    const CostMatrices matrices(space);
    // Large clusters make it keep tables, and small ones make it add members up.
    const Solution start = space.connected(seed % 2 == 0 ? singletons(25) : Clustering(25));
    AnnealingState state(space, matrices, start.clustering);
    std::vector<double> costs = start.disagreements;
    std::vector<float> change(matrices.pairStride());
    for (int step = 0; step < 3000; ++step) {
      const NodeId node = state.movable()[random.below(state.movable().size())];
      const int target = state.propose(node, random);
      if (target == AnnealingState::kNowhere) continue;
      state.price(node, target, change.data());
      state.move(node, target);
      for (std::size_t layer = 0; layer < costs.size(); ++layer)
        costs[layer] += change[layer] * space.typicalWeight();
    }
    expectTrueCosts(instance, space, state.clustering(), costs, 1e-2);
  }
}

TEST(Search, TiesOfRoundedSumsEnd) {
  // Node 0 is drawn to {1, 2} by 0.1 + 0.2, and to 3 by 0.3.
  const InstanceLayer layer{
      .pairs = {{0, 1, 0.1, 0}, {0, 2, 0.2, 0}, {0, 3, 0.3, 0}, {1, 2, 5, 0}, {1, 3, 0, 5}}};
  const Instance instance(4, {layer, layer});
  for (const double p : kUsualExponents) {
    for (const char* algorithm : {"local-search", "auto", "exact"}) {
      EXPECT_NEAR(solve(instance, {.algorithm = algorithm, .p = p}).disagreements[0], 0.3, 1e-15);
    }
  }
}

TEST(Search, AmongEqualObjectivesItPrefersTheSmallerTotal) {
  // The first layer costs 10 whatever is done, and hides all that the second wants.
  const InstanceLayer worst{.pairs = {{0, 1, 10, 10}}};
  const InstanceLayer slack{.pairs = {{2, 3, 1, 0}, {2, 4, 0, 2}, {3, 4, 0.5, 0}, {4, 5, 1, 0}}};
  for (const char* algorithm : {"local-search", "auto", "exact"}) {
    const Options options{.algorithm = algorithm, .start = Clustering(6)};
    EXPECT_EQ(solve(Instance(6, {worst, slack}), options).disagreements, (std::vector{10.0, 0.5}));
  }
}

// From the worst start and with no search before it, so that the tree has to do all the work.
TEST(IteratedDescent, GivesTrulyScoredChildrenThatLeadToTheOptimum) {
  int reached = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const PlainJob plain;
    const Instance instance = anyInstance(seed, 8);
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const PairTable table(instance);
    const SearchSpace space(table, p);
    const std::unique_ptr<Strategy> strategy = makeIteratedDescent(space);
    Random random(seed);
    Candidate best{space.allApart(), {}, randomSchedule(random)};
    for (int generation = 0; generation < 20; ++generation) {
      const Candidate child =
          strategy->breed({best, nullptr, generation}, Random(seed, generation), plain.job);
      const double objective = norm(costByDefinition(instance, child.solution.clustering), p);
      ASSERT_NEAR(child.solution.score.objective, objective, roundingOf(objective)) << seed;
      ASSERT_GT(child.work, 0);
      if (child.solution.score.beats(best.solution.score)) best = child;
    }
    const double optimum = bruteForceOptimum(instance, p);
    reached += best.solution.score.objective <= optimum + roundingOf(optimum) ? 1 : 0;
  }
  EXPECT_GE(reached, 38);
}

}  // namespace
}  // namespace lamina::test
