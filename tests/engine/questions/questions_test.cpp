#include <gmock/gmock.h>

#include <map>

#include "engine/analysis/planted.h"
#include "engine/model/errors.h"
#include "engine/run.h"

namespace lamina {
namespace {

lamina::Run fittedRun(const Network& network, const Questions& questions, int threads = 1) {
  const Options options{.algorithm = "local-search", .p = 1, .threads = threads};
  Control control;
  return perform(network, fitEvidence(network, options).evidence, options, questions, control);
}

// A node is placed rightly if its true group is the commonest in its cluster.
std::vector<bool> placedRightly(const Clustering& found, const Clustering& truth) {
  std::vector<std::map<ClusterId, int>> counts(clusterCount(found));
  for (std::size_t node = 0; node < found.size(); ++node) ++counts[found[node]][truth[node]];
  std::vector<bool> right;
  for (std::size_t node = 0; node < found.size(); ++node) {
    const std::map<ClusterId, int>& mates = counts[found[node]];
    right.push_back(
        std::ranges::all_of(mates, [&](const auto& count) { return count.second <= mates.at(truth[node]); }));
  }
  return right;
}

TEST(Confidence, IsNeitherBoastfulNorTimid) {
  double sure = 0;
  double sureAndRight = 0;
  double wrong = 0;
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const PlantedNetwork planted =
        plantNetwork({.nodes = 300, .layers = 2, .clusters = 4, .degree = 6, .mixing = 0.42, .seed = seed});
    const lamina::Run run = fittedRun(planted.network, {.confidence = true});
    const Confidence confidence = run.confidence.value_or(Confidence{});
    const std::vector<bool> right = placedRightly(run.result.clustering, planted.truth);
    for (NodeId node = 0; node < 300; ++node) {
      const bool isSure = confidence.ofNodes.at(node) >= Confidence::kSure;
      sure += isSure ? 1 : 0;
      sureAndRight += isSure && right[node] ? 1 : 0;
      wrong += right[node] ? 0 : 1;
      ASSERT_EQ(confidence.runnersUp[node] < 0, isSure);
      ASSERT_NE(confidence.runnersUp[node], run.result.clustering[node]);
    }
    EXPECT_TRUE(confidence.structure.found);
  }
  EXPECT_GT(wrong, 20) << "the networks are too easy to show anything";
  EXPECT_GT(sure, 900 / 4);
  EXPECT_GT(sureAndRight / sure, 0.95);
}

TEST(Confidence, FindsNoStructureInRandomNetworksEvenIfTheirLayersRepeat) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Network network =
        plantNetwork(
            {.nodes = 80, .layers = 2, .degree = 6, .noisyLayers = 2, .seed = seed, .degreeSpread = 0.5})
            .network;
    if (seed % 2 == 0) network.layers[1].edges = network.layers[0].edges;
    EXPECT_FALSE(fittedRun(network, {.confidence = true})
                     .confidence.value_or(Confidence{.structure = {true}})
                     .structure.found)
        << seed;
  }
}

TEST(Questions, HaveOneAnswerForASeedOnAnyNumberOfThreads) {
  const Network network = plantNetwork({.nodes = 80, .mixing = 0.4, .drift = 0.1}).network;
  const Questions both{.confidence = true, .byLayer = ByLayerOptions{}};
  const lamina::Run alone = fittedRun(network, both, 1);
  const lamina::Run shared = fittedRun(network, both, 3);
  ASSERT_TRUE(alone.confidence && alone.byLayer);
  EXPECT_EQ(alone.confidence, shared.confidence);
  EXPECT_EQ(alone.byLayer, shared.byLayer);
}

TEST(Questions, StopAndRefuseAForeignClustering) {
  const PlantedNetwork planted = plantNetwork({});
  Control control;
  EXPECT_THROW(confidenceOf(planted.network, {}, {0, 0}, {}, control), InputError);
  control.requestStop();
  EXPECT_THROW(confidenceOf(planted.network, {}, planted.truth, {}, control), Cancelled);
  EXPECT_THROW(clustersByLayer(planted.network, {}, planted.truth, {}, {}, control), Cancelled);
}

// Each layer is a clique on each group. A group of −1 is absent.
Network cliquesOf(const std::vector<Clustering>& layers) {
  Network network;
  for (std::size_t node = 0; node < layers[0].size(); ++node) network.nodes.push_back(std::to_string(node));
  for (const Clustering& groups : layers) {
    Layer& layer = network.layers.emplace_back(Layer{"day " + std::to_string(network.layers.size() + 1)});
    for (NodeId u = 0; u < groups.size(); ++u) {
      for (NodeId v = u + 1; v < groups.size(); ++v) {
        if (groups[u] == groups[v] && groups[u] >= 0) layer.edges.push_back({u, v, 1});
      }
    }
  }
  return network;
}

class ByLayer : public testing::Test {
 protected:
  ByLayer() {
    for (NodeId node = 0; node < 24; ++node) shared_.push_back(node < 16 ? 0 : 1);
    days_.assign(8, shared_);
  }
  LayerClusters follow(const ByLayerOptions& options = {}) {
    return clustersByLayer(cliquesOf(days_), {}, shared_, options, {}, control_);
  }

  Clustering shared_;
  std::vector<Clustering> days_;
  Control control_;
};

TEST_F(ByLayer, FindsASwitchAndAVisitButTakesNoAbsenceForEither) {
  for (int day = 5; day < 8; ++day) days_[day][3] = 1;
  days_[2][20] = 0;
  days_[3][7] = days_[4][7] = -1;
  const LayerClusters found = follow();
  EXPECT_TRUE(found.ordered);
  EXPECT_EQ(changesOf(found, shared_), (std::vector<Change>{{20, 2, 1, 0}, {20, 3, 0, 1}, {3, 5, 0, 1}}));
  EXPECT_EQ(found.members[3].size(), 23);
  EXPECT_EQ(changesOf(follow({.ordered = false}), shared_).size(), 4);
  EXPECT_TRUE(changesOf(follow({.cost = 1e4}), shared_).empty());
}

TEST_F(ByLayer, GivesAGroupThatSplitsOffANumberOfItsOwn) {
  for (int day = 5; day < 8; ++day) std::fill_n(days_[day].begin(), 7, 2);
  const LayerClusters found = follow();
  for (int day = 0; day < 8; ++day) {
    for (const auto& [node, cluster] : found.members[day]) EXPECT_EQ(cluster, days_[day][node]) << day;
  }
  EXPECT_EQ(resemblance(found.members[5], found.members[7]), 1);
  EXPECT_LT(resemblance(found.members[4], found.members[5]), 1);
}

TEST(Fit, TakesCopiesOfALayerForNoNewEvidence) {
  Network network =
      plantNetwork({.nodes = 300, .layers = 1, .clusters = 4, .degree = 10, .mixing = 0.3}).network;
  for (const char* name : {"b", "c", "d"}) network.layers.push_back({name, network.layers[0].edges});
  EXPECT_EQ(groupCount(fitEvidence(network).clustering), 4);
}

}  // namespace
}  // namespace lamina
