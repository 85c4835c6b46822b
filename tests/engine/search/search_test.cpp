#include <gtest/gtest.h>

#include "engine/algorithms/proof_search.h"
#include "engine/analysis/planted.h"
#include "engine/model/evidence.h"
#include "engine/relax/relaxation_solver.h"
#include "engine/search/annealing_state.h"
#include "engine/search/block_crossover.h"
#include "engine/search/handicaps.h"
#include "engine/search/multilevel.h"
#include "engine/search/node_mover.h"
#include "engine/search/spectral_bound.h"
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

    Steering steering(space.p(), start.disagreements, space.typicalWeight(), {});
    SmoothJudge judge(steering, space.p());
    NodeMover mover(space.graph(), start.clustering, judge, random);
    for (int sweep = 0; sweep < 300; ++sweep) mover.shake(2 * space.typicalWeight(), plain.job);
    expectTrueCosts(instance, space, mover.clusters(), judge.disagreements(), tolerance);
    const Clustering descended = LevelPasses(space.graph(), random, plain.job).pass(mover.clusters(), judge);
    expectTrueCosts(instance, space, descended, judge.disagreements(), tolerance);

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
TEST(BranchAndCut, EqualsBruteForceAndItsBoundHoldsWhereverItIsCutOff) {
  for (int seed = 0; seed < 90; ++seed) {
    const Instance instance = anyInstance(seed + 1000, seed % 6 == 0 ? 9 : 8);
    const PairTable table(instance);
    for (const double p : kUsualExponents) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", p " << p);
      const double optimum = bruteForceOptimum(instance, p);
      const PlainJob plain;
      const SearchSpace space(table, p);
      const ObjectiveGrid grid(instance, p);
      const Solution start = space.solution(singletons(instance.nodeCount()));
      const Proof proof = searchForProof(instance, space, grid, start, {}, kInfinity, plain.job);
      EXPECT_TRUE(proof.closed);
      EXPECT_NEAR(instance.objective(proof.clustering, p), optimum, roundingOf(optimum));
      const Proof early =
          searchForProof(instance, space, grid, start, {}, proof.work * (seed % 5) / 5, plain.job);
      EXPECT_LE(grid.roundUp(early.bound), optimum + roundingOf(optimum));
      const Result exact = solve(instance, {.algorithm = "exact", .p = p, .threads = 1});
      EXPECT_EQ(exact.status, Status::Optimal);
      EXPECT_NEAR(exact.objective, optimum, roundingOf(optimum));
    }
  }
}

// Each layer moves in steps of its own from a floor of halves.
Instance steppedInstance(Random& random, NodeId nodeCount) {
  std::vector<InstanceLayer> layers(2 + random.below(3));
  for (InstanceLayer& layer : layers) {
    const double step = 0.5 * static_cast<double>(1 + random.below(4));
    for (NodeId u = 0; u < nodeCount; ++u) {
      for (NodeId v = u + 1; v < nodeCount; ++v) {
        const double both = random.chance(0.2) ? 0.5 : 0;
        const double net = step * (static_cast<double>(random.below(4)) - 1);
        layer.pairs.push_back({u, v, both + std::max(net, 0.0), both + std::max(-net, 0.0)});
      }
    }
  }
  return {nodeCount, std::move(layers)};
}

TEST(BranchAndCut, HandicapsNeverCutOffABetterClustering) {
  int handicapped = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = steppedInstance(random, 7);
    const PairTable table(instance);
    const SearchSpace space(table, kInfinity);
    const ObjectiveGrid grid(instance, kInfinity);
    const double optimum = bruteForceOptimum(instance, kInfinity);
    const double toBeat = optimum + 0.5 * (1 + seed % 4);
    const std::vector<double> handicaps = handicapsToBeat(toBeat, space, grid);
    handicapped += norm(handicaps, 1) > 0 ? 1 : 0;
    Solution second = space.allApart();
    forEachPartition(instance.nodeCount(), [&](const Clustering& clustering) {
      const std::vector<double> costs = costByDefinition(instance, clustering);
      for (std::size_t layer = 0; layer < costs.size() && norm(costs, kInfinity) < toBeat; ++layer)
        ASSERT_LT(costs[layer] + handicaps[layer], toBeat);
      Solution other = space.connected(clustering);
      if (other.score.objective > optimum && other.score.beats(second.score)) second = std::move(other);
    });
    const PlainJob plain;
    for (const Solution& start : {second, space.allApart()}) {
      const Proof proof = searchForProof(instance, space, grid, start, {}, kInfinity, plain.job);
      EXPECT_TRUE(proof.closed);
      EXPECT_EQ(instance.objective(proof.clustering, kInfinity), optimum);
      const Proof early = searchForProof(instance, space, grid, start, {}, proof.work / 2, plain.job);
      EXPECT_LE(grid.roundUp(early.bound), optimum);
    }
  }
  EXPECT_GT(handicapped, 30);
}

// The incumbent is the second best, so that a wrong fixing would lose the best.
TEST(BranchAndCut, AHeadStartNeverCutsOffABetterClustering) {
  int fixed = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = anyInstance(seed + 2000, 8);
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const double optimum = bruteForceOptimum(instance, p);
    const PlainJob plain;
    const PairTable table(instance);
    const SearchSpace space(table, p);
    Solution second = space.allApart();
    forEachPartition(instance.nodeCount(), [&](const Clustering& clustering) {
      Solution other = space.connected(clustering);
      if (other.score.objective > optimum * (1 + 1e-6) && other.score.beats(second.score))
        second = std::move(other);
    });
    const RelaxationRequest request{.p = p, .method = RelaxationMethod::FirstOrder, .wantsDual = true};
    const HeadStart headStart(solveRelaxation(table, request, plain.job).dual, second.score.objective);
    fixed += static_cast<int>(headStart.together.size() + headStart.apart.size());
    const Proof proof =
        searchForProof(instance, space, {instance, p}, second, headStart, kInfinity, plain.job);
    EXPECT_TRUE(proof.closed);
    EXPECT_NEAR(instance.objective(proof.clustering, p), optimum, 2 * roundingOf(optimum));
  }
  EXPECT_GT(fixed, 100);
}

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
    const double bound = spectralBound(PairTable(instance), p, randomClustering(random, instance.nodeCount()),
                                       multipliers, 0, seed, plain.job)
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
        spectralBound(PairTable(instance), kInfinity, planted.truth, {1, 1}, 0, 1, plain.job);
    EXPECT_LE(bound, objective);
    EXPECT_GE(bound, objective * 2 / 3);
    Workers three(3);
    EXPECT_EQ(
        spectralBound(PairTable(instance), kInfinity, planted.truth, {1, 1}, 0, 1, {plain.control, three}),
        bound);
  }
}

}  // namespace
}  // namespace lamina::test
