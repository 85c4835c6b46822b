// The statistics on data whose pairs are not independent, and on noise.
#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "engine/analysis/planted.h"
#include "engine/fit/dependence.h"
#include "engine/model/errors.h"
#include "engine/run.h"
#include "tests/engine/questions/studies.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;

const Questions kHowSure{.confidence = true};

lamina::Run studied(const Network& network, const Questions& questions, const Constraints& constraints = {}) {
  const Options options{.algorithm = "local-search", .p = 1, .threads = 1};
  Evidence evidence = fitEvidence(network, options).evidence;
  evidence.constraints = constraints;
  Control control;
  return perform(network, evidence, options, questions, control);
}

Confidence confidenceIn(const Network& network) {
  return studied(network, kHowSure).confidence.value_or(Confidence{});
}

std::vector<Change> changesIn(const lamina::Run& run) {
  return changesOf(run.byLayer.value_or(LayerClusters{}), run.result.clustering);
}

double shareSure(const Confidence& confidence) {
  const auto sure =
      std::ranges::count_if(confidence.ofNodes, [](double share) { return share >= Confidence::kSure; });
  return static_cast<double>(sure) / static_cast<double>(confidence.ofNodes.size());
}

TEST(Statistics, FindNoGroupsAndNoMoversInNoiseOfAnyShape) {
  int alarms = 0;
  for (const StudyShape& shape : studyShapes()) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Network network = studyOf(shape, {threeGroups(), threeGroups()}, 0, seed);
      const lamina::Run run = studied(network, {.confidence = true, .byLayer = ByLayerOptions{}});
      const Confidence confidence = run.confidence.value_or(Confidence{});
      alarms += confidence.structure.found ? 1 : 0;
      if (confidence.structure.found) continue;
      EXPECT_EQ(shareSure(confidence), 0) << shape.name;
      EXPECT_GT(confidence.structure.zScore, -4) << shape.name << " is far below chance";
      EXPECT_TRUE(changesIn(run).empty()) << shape.name;
    }
  }
  EXPECT_LE(alarms, 1);
}

TEST(Statistics, AreSureOfPlainGroupsOfAnyShape) {
  for (const StudyShape& shape : studyShapes()) {
    const lamina::Run run = studied(studyOf(shape, {threeGroups(), threeGroups()}, shape.clear, 1), kHowSure);
    EXPECT_EQ(run.result.clustering, threeGroups()) << shape.name;
    const Confidence confidence = run.confidence.value_or(Confidence{});
    EXPECT_TRUE(confidence.structure.found) << shape.name;
    EXPECT_GT(shareSure(confidence), 0.8) << shape.name;
  }
}

TEST(Statistics, FindTheMoversOfAnyShapeAndFewOthers) {
  const Clustering before = threeGroups();
  Clustering after = before;
  for (NodeId node = 0; node < 3; ++node) after[node] = (before[node] + 1) % 3;
  for (const StudyShape& shape : studyShapes()) {
    const Network network = studyOf(shape, {before, before, before, after, after, after}, shape.clear, 2);
    std::set<NodeId> movers;
    std::set<NodeId> others;
    for (const Change& change : changesIn(studied(network, {.byLayer = ByLayerOptions{}}))) {
      (change.node < 3 && std::abs(change.layer - 3) <= 1 ? movers : others).insert(change.node);
    }
    EXPECT_EQ(movers, (std::set<NodeId>{0, 1, 2})) << shape.name;
    EXPECT_LE(others.size(), 1) << shape.name;
  }
}

TEST(Statistics, SayWhatWasResampled) {
  const auto resampled = [](const Network& network) { return confidenceIn(network).structure.resampled; };
  const std::vector<StudyShape> shapes = studyShapes();
  EXPECT_EQ(resampled(studyOf(shapes[1], {threeGroups()}, 0.5, 1)), "30 roll calls");
  EXPECT_EQ(resampled(studyOf(shapes[2], {threeGroups()}, 0.5, 1)), "90 stretches of signal");
  EXPECT_THAT(resampled(studyOf(shapes[3], {threeGroups()}, 0.5, 1)),
              testing::MatchesRegex("[5-9] stretches of signal"));
  Network flocks = studyOf(shapes[0], {threeGroups()}, 0.5, 1);
  EXPECT_THAT(resampled(flocks), HasSubstr("gatherings"));
  flocks.layers[0].edges.pop_back();
  EXPECT_EQ(resampled(flocks), "the pairs") << "its observations no longer give its edges";
}

TEST(Statistics, DoubtTheBordersOnAGradient) {
  constexpr NodeId kNodes = 160;
  Network ring{.nodes = std::vector<std::string>(kNodes), .layers = {{"ring"}}};
  Random random(1);
  for (NodeId u = 0; u < kNodes; ++u) {
    for (NodeId v = u + 1; v < kNodes; ++v) {
      if (random.chance(std::exp(-std::pow(std::min(v - u, kNodes + u - v) / 10.0, 2))))
        ring.layers[0].edges.push_back({u, v, 1});
    }
  }
  const Confidence confidence = confidenceIn(ring);
  EXPECT_TRUE(confidence.structure.found) << "near nodes are tied, which predicts ties";
  EXPECT_LT(shareSure(confidence), 0.3);
}

TEST(Statistics, FindTheBlocsOfASmallCompleteSignedNetwork) {
  Network network{.nodes = std::vector<std::string>(10), .layers = {{"parties"}}};
  Random random(1);
  for (NodeId u = 0; u < 10; ++u) {
    for (NodeId v = u + 1; v < 10; ++v) {
      const double size = 0.5 + random.uniform();
      network.layers[0].edges.push_back(u % 2 == v % 2 ? Edge{u, v, size, 0} : Edge{u, v, 0, size});
    }
  }
  const Confidence confidence = confidenceIn(network);
  EXPECT_TRUE(confidence.structure.found);
  EXPECT_GT(confidence.structure.withinGroups, 0.95);
  EXPECT_EQ(shareSure(confidence), 1);
}

TEST(Dispersion, IsOneForIndependentEdgesAndGrowsWithWhatOneObservationTies) {
  const PlantedNetwork planted =
      plantNetwork({.nodes = 600, .layers = 1, .clusters = 4, .degree = 8, .mixing = 0.4});
  const auto dispersion = [](const Layer& layer, const Clustering& groups) {
    return dispersionOf({layer, WeightScale::Raw, false, static_cast<NodeId>(groups.size())}, groups);
  };
  Layer layer = planted.network.layers[0];
  EXPECT_NEAR(dispersion(layer, planted.truth), 1, 0.12);
  for (Edge& edge : layer.edges) edge.positive = 1e200;
  EXPECT_NEAR(dispersion(layer, planted.truth) / 1e200, 1, 0.12);
  const Network flocks = studyOf(studyShapes()[0], {threeGroups(90)}, 0.8, 1);
  EXPECT_GT(dispersion(flocks.layers[0], threeGroups(90)), 2.5);
}

class Settings : public testing::Test {
 protected:
  PlantedNetwork planted_ = plantNetwork({.nodes = 120, .layers = 4, .clusters = 6, .mixing = 0.15});
};

TEST_F(Settings, PairsHoldInEveryLayerAndInEveryRepeat) {
  const std::vector<std::vector<NodeId>> groups = clusterMembers(planted_.truth);
  const NodePair together{groups[0][0], groups[1][0]};
  const NodePair apart{groups[2][0], groups[2][1]};
  for (const bool ordered : {true, false}) {
    const lamina::Run run = studied(
        planted_.network, {.confidence = true, .byLayer = ByLayerOptions{ordered}}, {{together}, {apart}});
    for (const std::vector<LayerMembership>& members : run.byLayer.value_or(LayerClusters{}).members) {
      ASSERT_EQ(members.size(), 120);
      EXPECT_EQ(members[together.u].cluster, members[together.v].cluster);
      EXPECT_NE(members[apart.u].cluster, members[apart.v].cluster);
    }
    const std::vector<double> shares = run.confidence.value_or(Confidence{}).ofNodes;
    EXPECT_EQ(shares.at(together.u), shares.at(together.v));
    EXPECT_GT(shares.at(together.u), 0.4);
  }
}

TEST_F(Settings, ANumberOfGroupsInventsNoChanges) {
  for (const int count : {3, 12}) {
    for (const bool ordered : {true, false}) {
      const lamina::Run run =
          studied(planted_.network, {.groupCount = count, .byLayer = ByLayerOptions{ordered}});
      EXPECT_LE(changesIn(run).size(), 1) << count << " groups, ordered " << ordered;
    }
  }
}

TEST_F(Settings, AGivenOrderIsFollowedAndChecked) {
  const auto follow = [&](std::vector<int> order) {
    Control control;
    return clustersByLayer(planted_.network, {}, planted_.truth, {.order = std::move(order)}, {}, control);
  };
  EXPECT_EQ(follow({2, 0, 3, 1}).layers, (std::vector{2, 0, 3, 1}));
  EXPECT_THROW(follow({2, 0, 3}), InputError);
  EXPECT_THROW(follow({2, 0, 3, 1, 1}), InputError);
  EXPECT_THROW(follow({2, 0, 3, 4}), InputError);
}

}  // namespace
}  // namespace lamina::test
