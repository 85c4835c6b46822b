// What a network remembers of how it was observed.
#include "engine/model/observations.h"

#include "engine/model/evidence.h"
#include "engine/model/modularity.h"
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using Observed = Reading;
using Pairs = std::vector<NodePair>;

TEST_F(Observed, FlocksAreKeptAndCanCountMoreOrLess) {
  const Layer layer =
      read("flock,id\nf1,cy\nf1,bo\nf1,unknown\nf2,ada\nf2,bo\nf2,cy\n", {.columns = "group,member",
                                                                          .rows = "sightings",
                                                                          .association = "half-weight",
                                                                          .blankNames = "unknown"})
          .network.layers.at(0);
  EXPECT_EQ(layer.observations, (Observations{ObservationKind::HalfWeight, {2, 5}, {2, 1, 2, 1, 0}}));
  EXPECT_EQ(edgesOf(layer.observations), layer.edges);
  EXPECT_EQ(edgesOf(layer.observations, std::vector{2.0, 1.0}),
            (std::vector<Edge>{{0, 1, 0.5}, {0, 2, 0.5}, {1, 2, 1}}));
  EXPECT_EQ(edgesOf(layer.observations, std::vector{1.0, 0.0}), (std::vector<Edge>{{1, 2, 1}}));
}

TEST_F(Observed, AMomentThatCountsTwiceIsLikeOneThatIsWrittenTwice) {
  const std::string table = "a,b,c\n1.5,2.5,0.5\n2.5,0.5,1.5\n4.5,3.5,0.25\n";
  const auto layerOf = [&](const std::string& text) {
    return read(text, {.rows = "signals"}).network.layers.at(0);
  };
  const std::vector<Edge> counted =
      edgesOf(layerOf(table + "9.5,1.5,7.5\n").observations, std::vector{1.0, 1.0, 2.0, 0.0});
  const std::vector<Edge> written = layerOf(table + "4.5,3.5,0.25\n").edges;
  ASSERT_EQ(counted.size(), 3);
  for (int at = 0; at < 3; ++at)
    EXPECT_NEAR(counted[at].positive - counted[at].negative, written[at].positive - written[at].negative,
                1e-12);
}

TEST_F(Observed, NotAvailableIsNoAbsentTie) {
  const ReadResult matrix = read(",a,b,c,d\na,0,NA,1,0\nb,NA,0,2,NA\nc,1,2,0,3\nd,0,0,3,0\n");
  EXPECT_EQ(matrix.network.layers.at(0).unobserved, (Pairs{{0, 1}}));
  EXPECT_THAT(matrix.notices, mentions("1 pair was not observed"));
  for (const EvidenceRuleInfo& rule : evidenceRules()) {
    const PairWeights weights =
        makeInstance(matrix.network, {.rule = rule.rule, .neutralWeight = 0.5}).layer(0).weights(0, 1);
    EXPECT_EQ(weights.positive + weights.negative, 0) << rule.name;
  }
  // Its weight is shared by the two missing edges that are left.
  EXPECT_EQ(makeInstance(matrix.network, {}).layer(0).weights(0, 3).negative, 3);
}

TEST_F(Observed, ModularityExpectsTheSeenWeightOnTheObservedPairs) {
  const Network network = read(",a,b,c,d\na,0,NA,1,1\nb,NA,0,2,1\nc,1,2,0,3\nd,1,1,3,0\n").network;
  const Evidence evidence{.rule = EvidenceRule::Modularity};
  EXPECT_NEAR(layerModularities(network, evidence, {0, 0, 0, 0})[0].value_or(1), 0, 1e-6);
  const Instance instance = makeInstance(network, evidence);
  const auto modularity = [&](const Clustering& clustering) {
    return layerModularities(network, evidence, clustering)[0].value_or(0);
  };
  const Clustering first{0, 0, 1, 1};
  const Clustering second{0, 1, 1, 0};
  EXPECT_NEAR(instance.objective(first, 1) - instance.objective(second, 1),
              8 * (modularity(second) - modularity(first)), 1e-9);
}

TEST_F(Observed, ThoseWhoDidNotAnswerOrNeverSatTogetherAreUnobserved) {
  EXPECT_EQ(read("id,friend1,friend2\nada,bo,cy\nbo,ada,di\n", {.rows = "nominations"})
                .network.layers.at(0)
                .unobserved,
            (Pairs{{2, 3}}));
  EXPECT_EQ(read("bill,member,vote\n1,ada,yea\n1,bo,nay\n2,bo,yea\n2,cy,yea\n",
                 {.columns = "occasion,member,choice", .rows = "choices"})
                .network.layers.at(0)
                .unobserved,
            (Pairs{{0, 2}}));
  EXPECT_EQ(read("DL N=3\nDATA:\n0 NA 1\nNA 0 NA\n1 0 0\n").network.layers.at(0).unobserved, (Pairs{{0, 1}}));
}

TEST_F(Observed, LayersComeInTheOrderOfTimeOrElseAsListed) {
  EXPECT_EQ(edges("layer,source,target\nMar,a,b\nJan,a,c\nFeb,b,c\n"), "Jan: a-c 1; Feb: b-c 1; Mar: a-b 1");
  EXPECT_EQ(edges("layer,source,target\nwork,a,b\nadvice,a,c\n"), "work: a-b 1; advice: a-c 1");
  const Network files = readNetwork({folder.write("Feb.csv", "source,target\na,b\n"),
                                     folder.write("Jan.csv", "source,target\na,c\n")})
                            .network;
  EXPECT_EQ(edgesText(files), "Jan: a-c 1; Feb: a-b 1");
}

}  // namespace
}  // namespace lamina::test
