#include <gtest/gtest.h>

#include "engine/exact/layer_offsets.h"
#include "engine/exact/partition_cuts.h"
#include "engine/exact/proof_search.h"
#include "engine/relax/clp_program.h"
#include "engine/relax/relaxation_solver.h"
#include "engine/solve.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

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

TEST(BranchAndCut, LayerOffsetsNeverCutOffABetterClustering) {
  int withOffsets = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = steppedInstance(random, 7);
    const PairTable table(instance);
    const SearchSpace space(table, kInfinity);
    const ObjectiveGrid grid(instance, kInfinity);
    const double optimum = bruteForceOptimum(instance, kInfinity);
    const double toBeat = optimum + 0.5 * (1 + seed % 4);
    const std::vector<double> offsets = layerOffsetsToBeat(toBeat, space, grid);
    withOffsets += norm(offsets, 1) > 0 ? 1 : 0;
    Solution second = space.allApart();
    forEachPartition(instance.nodeCount(), [&](const Clustering& clustering) {
      const std::vector<double> costs = costByDefinition(instance, clustering);
      for (std::size_t layer = 0; layer < costs.size() && norm(costs, kInfinity) < toBeat; ++layer)
        ASSERT_LT(costs[layer] + offsets[layer], toBeat);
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
  EXPECT_GT(withOffsets, 30);
}

// The incumbent is the second best, so that a wrong fixing would lose the best.
TEST(BranchAndCut, AWarmStartNeverCutsOffABetterClustering) {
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
    const WarmStart warmStart(solveRelaxation(table, request, plain.job).dual, second.score.objective);
    fixed += static_cast<int>(warmStart.together.size() + warmStart.apart.size());
    const Proof proof =
        searchForProof(instance, space, {instance, p}, second, warmStart, kInfinity, plain.job);
    EXPECT_TRUE(proof.closed);
    EXPECT_NEAR(instance.objective(proof.clustering, p), optimum, 2 * roundingOf(optimum));
  }
  EXPECT_GT(fixed, 100);
}

// Solves the program with all the path inequalities that it breaks.
double boundWithPaths(MetricProgram& program) {
  while (true) {
    program.solve(kInfinity, kInfinity);
    const Separation separation = program.separate({});
    if (separation.violated.empty()) return program.certify().bound;
    for (const PathInequality& path : separation.violated) program.addPath(path);
  }
}

// The relaxation puts each leaf of a star at distance ½ from its centre. Joining one leaf costs 4.
TEST(PartitionCuts, CloseTheGapOfAStar) {
  InstanceLayer star{.missing = {0, 10}};
  for (NodeId leaf = 1; leaf <= 5; ++leaf) star.pairs.push_back({0, leaf, 1});
  const PairTable table(Instance(6, {star}));
  const PlainJob plain;
  ClpProgram simplex(plain.job);
  MetricProgram program(simplex, table, 1, 1, plain.job);
  EXPECT_NEAR(boundWithPaths(program), 2.5, 1e-6);
  EXPECT_GT(addPartitionCuts(program, 10), 0);
  EXPECT_NEAR(boundWithPaths(program), 4, 1e-6);
}

TEST(PartitionCuts, NeverCutOffAClustering) {
  int cuts = 0;
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const Instance instance =
        randomInstance(random, 8, 1, seed % 2 == 0 ? Weights::Signed : Weights::Missing);
    const PairTable table(instance);
    const PlainJob plain;
    ClpProgram simplex(plain.job);
    MetricProgram program(simplex, table, 1, 1, plain.job);
    const double before = boundWithPaths(program);
    cuts += addPartitionCuts(program, 20);
    const double after = boundWithPaths(program);
    EXPECT_GE(after, before - 1e-6) << seed;
    EXPECT_LE(after, bruteForceOptimum(instance, 1) + 1e-6) << seed;
  }
  EXPECT_GT(cuts, 10);
}

}  // namespace
}  // namespace lamina::test
