#include "engine/analysis/explanation.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "engine/model/node_disagreement.h"
#include "engine/model/norm.h"
#include "tests/support/random_instances.h"

namespace lamina {
namespace {

template <typename Check>
void forManyClusteredInstances(Check check) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = test::anyInstance(seed, 9);
    Random random(seed, 1);
    const Clustering clustering = canonical(test::randomClustering(random, instance.nodeCount()));
    const double slack = 1e-9 * (1 + instance.objective(singletons(instance.nodeCount()), 1) +
                                 instance.objective(Clustering(instance.nodeCount()), 1));
    check(instance, clustering, random.below(instance.nodeCount()), slack);
  }
}

TEST(Explanation, CostlyPairsAddUpToAllThatCanBeAvoided) {
  forManyClusteredInstances([](const Instance& instance, const Clustering& clustering, NodeId, double slack) {
    for (int layer = 0; layer < instance.layerCount(); ++layer) {
      const std::vector<CostlyPair> pairs = costliestPairs(instance, layer, clustering, 1000);
      double avoidable = 0;
      for (const CostlyPair& pair : pairs) {
        const PairWeights weights = instance.layer(layer).weights(pair.u, pair.v);
        EXPECT_EQ(pair.together, clustering[pair.u] == clustering[pair.v]);
        EXPECT_EQ(pair.cost, pair.together ? weights.negative : weights.positive);
        avoidable += pair.avoidable;
      }
      EXPECT_NEAR(avoidable + instance.unavoidable()[layer],
                  test::costByDefinition(instance, clustering)[layer], slack);
      const std::vector<CostlyPair> first = costliestPairs(instance, layer, clustering, 3);
      ASSERT_EQ(first.size(), std::min<std::size_t>(3, pairs.size()));
      for (std::size_t index = 0; index < pairs.size(); ++index) {
        if (index < first.size()) {
          EXPECT_EQ(first[index].avoidable, pairs[index].avoidable);
        }
        if (index > 0) {
          EXPECT_LE(pairs[index].avoidable, pairs[index - 1].avoidable);
        }
      }
    }
  });
}

// Half of what each of the node's pairs costs, one pair at a time.
double costOfNodeByDefinition(const InstanceLayer& layer, const Clustering& clustering, NodeId node,
                              CostPart part) {
  double sum = 0;
  for (NodeId other = 0; other < clustering.size(); ++other) {
    if (other == node) continue;
    const PairWeights weights = layer.weights(node, other);
    sum += clustering[node] == clustering[other] ? weights.negative : weights.positive;
    if (part == CostPart::Avoidable) sum -= std::min(weights.positive, weights.negative);
  }
  return sum / 2;
}

TEST(Explanation, ANodeBearsHalfOfEachOfItsPairs) {
  forManyClusteredInstances([](const Instance& instance, const Clustering& clustering, NodeId node,
                               double slack) {
    for (const CostPart part : {CostPart::All, CostPart::Avoidable}) {
      const std::vector<double> byLayer = disagreementsOver(instance.layers(), clustering, {&node, 1}, part);
      for (int layer = 0; layer < instance.layerCount(); ++layer)
        EXPECT_NEAR(byLayer[layer], costOfNodeByDefinition(instance.layer(layer), clustering, node, part),
                    slack);
      EXPECT_NEAR(nodeDisagreements(instance.layers(), clustering, part)[node], norm(byLayer, 1), slack);
    }
    EXPECT_NEAR(norm(nodeDisagreements(instance.layers(), clustering), 1), instance.objective(clustering, 1),
                slack);
  });
}

TEST(Explanation, EachLayerWouldPutANodeWhereItCostsThatLayerLeast) {
  forManyClusteredInstances(
      [](const Instance& instance, const Clustering& clustering, NodeId node, double slack) {
        const auto costsIn = [&](ClusterId cluster) {
          Clustering moved = clustering;
          moved[node] = cluster;
          return test::costByDefinition(instance, moved);
        };
        const std::vector<LayerPlace> places = placesByLayer(instance, clustering, node);
        for (int layer = 0; layer < instance.layerCount(); ++layer) {
          const double chosen = costsIn(places[layer].cluster)[layer];
          EXPECT_NEAR(costsIn(clustering[node])[layer] - chosen, places[layer].saving, slack);
          for (ClusterId cluster = 0; cluster <= clusterCount(clustering); ++cluster)
            EXPECT_LE(chosen, costsIn(cluster)[layer] + slack);
        }
      });
}

TEST(Explanation, CostlyPairsOfOneNodeAreThoseThatHaveIt) {
  forManyClusteredInstances([](const Instance& instance, const Clustering& clustering, NodeId node, double) {
    std::multiset<NodeId> expected;
    for (const CostlyPair& pair : costliestPairs(instance, 0, clustering, 1000)) {
      if (pair.u == node || pair.v == node) expected.insert(pair.u + pair.v);
    }
    std::multiset<NodeId> found;
    for (const CostlyPair& pair : costliestPairs(instance, 0, clustering, 1000, {node}))
      found.insert(pair.u + pair.v);
    EXPECT_EQ(found, expected);
  });
}

TEST(Explanation, SupportEqualsTheSumOverAllPairs) {
  forManyClusteredInstances(
      [](const Instance& instance, const Clustering& clustering, NodeId node, double slack) {
        const std::vector<ClusterSupport> supports = clusterSupport(instance, clustering, clustering[node]);
        for (int layer = 0; layer < instance.layerCount(); ++layer) {
          ClusterSupport expected;
          for (NodeId u = 0; u < instance.nodeCount(); ++u) {
            for (NodeId v = 0; v < u; ++v) {
              const PairWeights weights = instance.layer(layer).weights(u, v);
              const int members = (clustering[u] == clustering[node]) + (clustering[v] == clustering[node]);
              if (members == 2) expected.insideFor += std::max(weights.positive - weights.negative, 0.0);
              if (members == 2) expected.insideAgainst += std::max(weights.negative - weights.positive, 0.0);
              if (members == 1) expected.outwardFor += std::max(weights.positive - weights.negative, 0.0);
            }
          }
          EXPECT_NEAR(supports[layer].insideFor, expected.insideFor, slack);
          EXPECT_NEAR(supports[layer].insideAgainst, expected.insideAgainst, slack);
          EXPECT_NEAR(supports[layer].outwardFor, expected.outwardFor, slack);
        }
      });
}

TEST(Explanation, MovesCostWhatARescoreGivesAndNoBetterOneIsLeftOut) {
  forManyClusteredInstances(
      [](const Instance& instance, const Clustering& clustering, NodeId node, double slack) {
        for (const double p : {1.0, 2.5, kInfinity}) {
          const auto objectiveWith = [&](ClusterId target) {
            Clustering moved = clustering;
            moved[node] = target;
            return norm(test::costByDefinition(instance, moved), p);
          };
          const double staying = objectiveWith(clustering[node]);
          const std::vector<NodeMove> moves = cheapestMoves(instance, clustering, node, p, 100);
          for (const NodeMove& move : moves) {
            EXPECT_NEAR(move.objective, objectiveWith(move.target), slack);
            EXPECT_NEAR(move.change, move.objective - staying, slack);
          }
          const double best = moves.empty() ? staying : std::min(staying, moves[0].objective);
          for (ClusterId target = 0; target <= clusterCount(clustering); ++target) {
            EXPECT_LE(best, objectiveWith(target) + slack);
          }
        }
      });
}

}  // namespace
}  // namespace lamina
