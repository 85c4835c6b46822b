#include "engine/model/instance.h"

#include <gtest/gtest.h>

#include <cmath>

#include "engine/model/errors.h"
#include "engine/model/norm.h"
#include "tests/support/random_instances.h"

namespace lamina::test {
namespace {

TEST(Instance, DisagreementsEqualTheSumOverAllPairs) {
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = anyInstance(seed, 12);
    Random random(seed, 1);
    const Clustering clustering = randomClustering(random, instance.nodeCount());
    const std::vector<double> expected = costByDefinition(instance, clustering);
    const std::vector<Disagreement> split = instance.splitDisagreements(clustering);
    for (int layer = 0; layer < instance.layerCount(); ++layer) {
      EXPECT_NEAR(split[layer].total(), expected[layer], 1e-12 * expected[layer]) << seed;
      EXPECT_NEAR(split[layer].unavoidableApart + split[layer].unavoidableTogether,
                  instance.unavoidable()[layer], 1e-12 * expected[layer]);
    }
  }
}

bool obeysEveryTriangle(const InstanceLayer& layer, NodeId nodeCount) {
  const auto against = [&](NodeId u, NodeId v) { return u == v ? 0 : layer.weights(u, v).negative; };
  for (NodeId u = 0; u < nodeCount; ++u) {
    for (NodeId v = 0; v < nodeCount; ++v) {
      for (NodeId w = 0; w < nodeCount; ++w) {
        if (against(u, w) > against(u, v) + against(v, w) + 1e-9) return false;
      }
    }
  }
  return true;
}

TEST(Instance, KnowsItsPreconditions) {
  Random random(1);
  EXPECT_FALSE(randomInstance(random, 8, 2, Weights::Signed).meetsProbabilityConstraint());
  EXPECT_FALSE(randomInstance(random, 8, 2, Weights::Probability).isUnweighted());
  EXPECT_TRUE(randomInstance(random, 8, 2, Weights::Unweighted).isUnweighted());
  for (int round = 0; round < 300; ++round) {
    for (const Weights weights : {Weights::Probability, Weights::Unweighted, Weights::Metric}) {
      const Instance instance = randomInstance(random, 4, 1, weights);
      EXPECT_TRUE(instance.meetsProbabilityConstraint());
      EXPECT_EQ(instance.meetsTriangleInequality(), obeysEveryTriangle(instance.layer(0), 4));
    }
  }
}

TEST(Instance, AbsentNodesBreakTheProbabilityConstraint) {
  const Instance instance(3, {{.pairs = {{0, 1, 1, 0}}, .missing = {0, 1}, .present = {true, true, false}}});
  EXPECT_FALSE(instance.meetsProbabilityConstraint());
}

TEST(Instance, RejectsBrokenLayers) {
  EXPECT_THROW(Instance(2, {}), InputError);
  EXPECT_THROW(Instance(2, {{.pairs = {{1, 0, 1, 0}}}}), InputError);
  EXPECT_THROW(Instance(2, {{.pairs = {{0, 1, 1, 0}, {0, 1, 1, 0}}}}), InputError);
  EXPECT_THROW(Instance(2, {{.pairs = {{0, 1, NAN, 0}}}}), InputError);
  EXPECT_THROW(Instance(2, {{.missing = {1, 0}}}), InputError);
}

TEST(Norm, SurvivesLargeExponents) {
  const std::vector<double> values{3e5, 4e5};
  EXPECT_DOUBLE_EQ(norm(values, 1), 7e5);
  EXPECT_DOUBLE_EQ(norm(values, 2), 5e5);
  EXPECT_DOUBLE_EQ(norm(values, 200), 4e5);
  for (const double p : {1.0, 1.01, 3.5, 200.0, kInfinity}) {
    const std::vector<double> gradient = normGradient(values, p);
    EXPECT_NEAR(gradient[0] * values[0] + gradient[1] * values[1], norm(values, p), 1e-7);
    EXPECT_NEAR(norm(gradient, dualExponent(p)), 1, 1e-12);
  }
}

TEST(Clustering, CanonicalPutsTheLargestClusterFirst) {
  EXPECT_EQ(canonical({-7, 900, 900, 2}), (Clustering{1, 0, 0, 2}));
}

}  // namespace
}  // namespace lamina::test
