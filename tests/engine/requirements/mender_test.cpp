#include "engine/requirements/mender.h"

#include <gmock/gmock.h>

#include "tests/support/promises.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

// The clustering with one node moved to each other cluster, and to one of its own.
std::vector<Clustering> singleMovesOf(const Clustering& clustering) {
  std::vector<Clustering> moved;
  for (std::size_t node = 0; node < clustering.size(); ++node) {
    for (ClusterId target = 0; target <= clusterCount(clustering); ++target)
      moved.emplace_back(clustering)[node] = target;
  }
  return moved;
}

TEST(Mender, MeetsSizeAndNumberFromAnyClusteringWithOrWithoutTime) {
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = anyInstance(seed, 30);
    Requirements requirements{.minSize = static_cast<int>(random.below(6))};
    const int mostGroups = instance.nodeCount() / std::max(requirements.minSize, 2);
    if (mostGroups > 0) requirements.groupCount = 1 + static_cast<int>(random.below(mostGroups));
    PlainJob plain;
    if (seed % 2 == 0) plain.control.requestStop();
    const Mender mender(instance, requirements, kUsualExponents[seed % kUsualExponents.size()]);
    const Clustering mended =
        mender.repaired(canonical(randomClustering(random, instance.nodeCount())), plain.job);
    ASSERT_TRUE(meets(mended, requirements));
    ASSERT_EQ(mender.repaired(mended, plain.job), mended);
  }
}

TEST(Mender, MeetsWhateverCanBeMetWithPairsOnFewNodes) {
  int impossible = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Network network = drawNetwork(random, 7);
    const RunPlan plan = drawPlan(random, network);
    const Requirements all{plan.evidence.constraints, plan.questions.minSize, plan.questions.groupCount};
    const Instance instance = makeInstance(network, plan.evidence);
    const PlainJob plain;
    const Clustering mended =
        Mender(instance, all, 1).repaired(canonical(randomClustering(random, 7)), plain.job);
    ASSERT_TRUE(meets(mended, {all.pairs}));
    if (meets(mended, all)) continue;
    ++impossible;
    const Requirements ofSize{all.pairs, all.minSize};
    const bool hasSize = meets(mended, ofSize);
    forEachPartition(7, [&](const Clustering& other) { ASSERT_FALSE(meets(other, hasSize ? all : ofSize)); });
  }
  EXPECT_GT(impossible, 100);
}

TEST(Mender, ImprovesUnderTheRequirementsUntilNoSingleMoveAtPOf1Gains) {
  int improvedAny = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance =
        randomInstance(random, 12, 3, seed % 3 == 0 ? Weights::Signed : Weights::Masses);
    const Requirements requirements{.minSize = 3, .groupCount = 3};
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const auto objectiveOf = [&](const Clustering& of) { return norm(costByDefinition(instance, of), p); };
    const PlainJob plain;
    const Mender mender(instance, requirements, p);
    const Clustering start = mender.repaired(canonical(randomClustering(random, 12)), plain.job);
    const Clustering improved = mender.repairedAndImproved(start, seed, plain.job);
    const double objective = objectiveOf(improved);
    ASSERT_TRUE(meets(improved, requirements));
    ASSERT_LE(objective, objectiveOf(start) + roundingOf(objective));
    improvedAny += objective < objectiveOf(start) ? 1 : 0;
    for (const Clustering& moved : p == 1 ? singleMovesOf(improved) : std::vector<Clustering>())
      ASSERT_TRUE(!meets(moved, requirements) || objectiveOf(moved) >= objective - roundingOf(objective));
  }
  EXPECT_GT(improvedAny, 50);
}

TEST(Mender, NearlyAlwaysFindsTheBestClusteringWhereEveryGroupHasTheLeastSize) {
  int best = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const Instance instance = randomInstance(random, 8, 2, seed % 2 == 0 ? Weights::Signed : Weights::Masses);
    const Requirements requirements{.minSize = 4, .groupCount = 2};
    const double p = seed % 3 == 0 ? kInfinity : 1;
    double least = kInfinity;
    forEachPartition(8, [&](const Clustering& clustering) {
      if (meets(clustering, requirements))
        least = std::min(least, norm(costByDefinition(instance, clustering), p));
    });
    const PlainJob plain;
    const Clustering found =
        Mender(instance, requirements, p).repairedAndImproved(singletons(8), seed, plain.job);
    best += instance.objective(found, p) <= least + roundingOf(least) ? 1 : 0;
  }
  EXPECT_GE(best, 34);
}

TEST(Mender, SplitsAndMergesWhereThatLosesLeast) {
  // Three cliques of four. The first two are tied to each other by one edge.
  InstanceLayer layer{.missing = {0, 0.1}};
  for (NodeId u = 0; u < 12; ++u) {
    for (NodeId v = u + 1; v < 12; ++v) {
      if (u / 4 == v / 4 || (u == 3 && v == 4)) layer.pairs.push_back({u, v, 1});
    }
  }
  const Instance instance(12, {layer});
  const Clustering three{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2};
  const PlainJob plain;
  const Requirements two{.groupCount = 2};
  EXPECT_EQ(Mender(instance, two, 1).repaired(three, plain.job),
            (Clustering{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1}));
  const Requirements asPlanted{.groupCount = 3};
  EXPECT_EQ(Mender(instance, asPlanted, 1).repaired(Clustering(12, 0), plain.job), three);
}

}  // namespace
}  // namespace lamina::test
