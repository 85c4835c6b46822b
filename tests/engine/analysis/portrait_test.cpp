#include "engine/analysis/portrait.h"

#include <gmock/gmock.h>

namespace lamina::test {
namespace {

using testing::ElementsAre;

TEST(Portrait, AGroupIsLabelledByItsAttributeOrElseByItsLeaders) {
  Network network{.layers = {{"all"}}, .attributes = {{"unit"}}};
  Clustering groups;
  for (NodeId node = 0; node < 60; ++node) {
    network.nodes.push_back("n" + std::to_string(node));
    groups.push_back(node / 15);
    network.attributes[0].values.push_back(node < 15   ? "Accounts"
                                           : node < 45 ? "Sales"
                                                       : "u" + std::to_string(node));
    if (node % 15 != 3)
      network.layers[0].edges.push_back({node / 15 * 15 + 3, node, node % 15 == 7 ? 5.0 : 1.0});
  }
  EXPECT_THAT(labelsOf(network, groups), ElementsAre("Accounts", "Sales (n18)", "Sales (n33)", "n48, n52"));
}

TEST(Portrait, SupportRunsFromAgainstToFor) {
  const Network network{
      .nodes = {"a", "b", "c", "d", "e"},
      .layers = {
          {"within", {{0, 1, 1}, {2, 3, 1}}}, {"between", {{0, 2, 1}, {1, 3, 1}}}, {"foes", {{0, 2, 0, 1}}}}};
  const Clustering groups{0, 0, 1, 1, 2};
  EXPECT_THAT(supportIn(network, {}, 0, groups), ElementsAre(1, 1, std::nullopt));
  EXPECT_THAT(supportIn(network, {}, 1, groups), ElementsAre(-1, -1, std::nullopt));
  EXPECT_THAT(supportIn(network, {}, 2, groups), ElementsAre(1, 1, std::nullopt));
  EXPECT_DOUBLE_EQ(cohesionOf(network, {}, groups).within, 0.5);
  EXPECT_DOUBLE_EQ(cohesionOf(network, {}, groups).byChance, 0.5);
}

TEST(Portrait, LongLayerNamesLoseTheWordsThatAllShare) {
  EXPECT_THAT(shortLayerNames({.layers = {{"saga-book1-edges"}, {"saga-book12-edges"}}}),
              ElementsAre("book1", "book12"));
  EXPECT_THAT(shortLayerNames({.layers = {{"2010-01"}, {"2010-02"}}}), ElementsAre("2010-01", "2010-02"));
  EXPECT_THAT(shortLayerNames({.layers = {{"friends at work"}, {"friends at work too"}}}),
              ElementsAre("work", "work too"));
}

}  // namespace
}  // namespace lamina::test
