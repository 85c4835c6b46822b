#include <gmock/gmock.h>

#include "engine/analysis/planted.h"
#include "engine/model/errors.h"
#include "engine/run.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Drawn from one clustering, so that they never contradict each other.
Constraints somePairs(Random& random, NodeId nodeCount) {
  const Clustering witness = test::randomClustering(random, nodeCount);
  Constraints constraints;
  for (int pair = 0; pair < 4; ++pair) {
    const auto u = static_cast<NodeId>(random.below(nodeCount));
    const auto v = static_cast<NodeId>(random.below(nodeCount));
    if (u != v) (witness[u] == witness[v] ? constraints.together : constraints.apart).push_back({u, v});
  }
  return constraints;
}

Instance constrained(const Instance& instance, const Constraints& constraints) {
  return {instance.nodeCount(), instance.layers(), {}, constraints};
}

bool obeys(const Clustering& clustering, const Constraints& constraints) {
  const auto joined = [&](const NodePair& pair) { return clustering[pair.u] == clustering[pair.v]; };
  return std::ranges::all_of(constraints.together, joined) && std::ranges::none_of(constraints.apart, joined);
}

TEST(Constraints, AreObeyedWithBoundsAndProofsThatBruteForceConfirms) {
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance free = test::anyInstance(seed, 7);
    const Constraints constraints = somePairs(random, free.nodeCount());
    const double p = test::kUsualExponents[seed % test::kUsualExponents.size()];
    double best = kInfinity;
    test::forEachPartition(free.nodeCount(), [&](const Clustering& clustering) {
      if (obeys(clustering, constraints))
        best = std::min(best, norm(test::costByDefinition(free, clustering), p));
    });
    for (const char* algorithm : {"auto", "local-search", "exact"}) {
      SCOPED_TRACE(algorithm);
      const Result result =
          solve(constrained(free, constraints), {.algorithm = algorithm, .p = p, .threads = 1});
      ASSERT_TRUE(obeys(result.clustering, constraints));
      ASSERT_GE(result.objective, best - test::roundingOf(best));
      ASSERT_LE(result.lowerBound.value_or(0), best + test::roundingOf(best));
      if (result.status == Status::Optimal || algorithm == std::string("exact")) {
        ASSERT_LE(result.objective, best * (1 + 1e-6) + test::roundingOf(best));
      }
    }
  }
}

TEST(Constraints, AreObeyedOrRefusedByName) {
  Random random(1);
  const Constraints constraints{{{0, 1}}, {{1, 2}}};
  const Instance instance =
      constrained(test::randomInstance(random, 6, 2, test::Weights::Metric), constraints);
  for (const AlgorithmInfo& algorithm : algorithms()) {
    try {
      EXPECT_TRUE(obeys(solve(instance, {.algorithm = std::string(algorithm.name)}).clustering, constraints))
          << algorithm.name;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr(algorithm.name));
    }
  }
}

TEST(Constraints, ThatContradictEachOtherShowTheChain) {
  const Constraints constraints{{{0, 1}, {3, 4}, {2, 1}}, {{0, 2}}};
  EXPECT_THAT(
      [&] {
        constraints.validate(5, {"Ada", "Bo", "Cy", "Di", "Ed"});
      },
      ThrowsMessage<InputError>(
          testing::AllOf(testing::ContainsRegex("Ada.*Bo.*Cy|Cy.*Bo.*Ada"), testing::Not(HasSubstr("Di")))));
}

}  // namespace
}  // namespace lamina
