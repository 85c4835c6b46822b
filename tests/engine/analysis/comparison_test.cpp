#include "engine/analysis/comparison.h"

#include <gmock/gmock.h>

#include <cmath>

#include "engine/model/errors.h"
#include "tests/support/random_instances.h"

namespace lamina {
namespace {

using testing::ElementsAre;

// Hubert and Arabie's index in terms of the four kinds of pair.
double randIndexByPairs(const Clustering& a, const Clustering& b) {
  double count[2][2] = {};
  for (std::size_t u = 0; u < a.size(); ++u) {
    for (std::size_t v = 0; v < u; ++v) ++count[a[u] == a[v]][b[u] == b[v]];
  }
  if (count[0][1] == 0 && count[1][0] == 0) return 1;
  return 2 * (count[0][0] * count[1][1] - count[0][1] * count[1][0]) /
         ((count[0][0] + count[0][1]) * (count[0][1] + count[1][1]) +
          (count[0][0] + count[1][0]) * (count[1][0] + count[1][1]));
}

TEST(Comparison, RandIndexEqualsItsDefinitionByPairs) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const NodeId nodes = 1 + random.below(15);
    const Clustering a = canonical(test::randomClustering(random, nodes));
    const Clustering b = canonical(test::randomClustering(random, nodes));
    EXPECT_NEAR(adjustedRandIndex(a, b), randIndexByPairs(a, b), 1e-12);
  }
}

TEST(Comparison, MutualInformationOfKnownCases) {
  EXPECT_EQ(normalizedMutualInformation({0, 0, 1, 1}, {1, 1, 0, 0}), 1);
  EXPECT_EQ(normalizedMutualInformation({0, 0, 0}, {0, 0, 0}), 1);
  EXPECT_NEAR(normalizedMutualInformation({0, 0, 1, 1}, {0, 1, 0, 1}), 0, 1e-12);
  EXPECT_NEAR(normalizedMutualInformation({0, 0, 0, 0}, {0, 1, 2, 3}), 0, 1e-12);
  // One bit shared, of one bit and two.
  EXPECT_NEAR(normalizedMutualInformation({0, 0, 1, 1}, {0, 1, 2, 3}), 1 / 1.5, 1e-12);
}

TEST(Comparison, TheLargerPartOfASplitClusterContinuesIt) {
  const Clustering from{0, 0, 0, 0, 0, 1, 1, 1};
  const Clustering to{2, 2, 1, 1, 1, 0, 0, 0};
  EXPECT_THAT(flows(from, to), ElementsAre(Flow{0, 1, 3}, Flow{0, 2, 2}, Flow{1, 0, 3}));
  EXPECT_THAT(matchClusters(from, to), ElementsAre(1, 0, kNoCluster));
  EXPECT_THAT(movedNodes(from, to), ElementsAre(0, 1));
  EXPECT_THROW(flows(from, {0}), InputError);
}

TEST(Comparison, NodesWithoutAValueAreEachAlone) {
  EXPECT_THAT(clusteringByAttribute({"sex", {"", "f", "m", "", "f"}}), ElementsAre(1, 0, 2, 3, 0));
}

}  // namespace
}  // namespace lamina
