#include <cmath>

#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

class Signals : public Reading {
 protected:
  static auto correlationsAre(const std::vector<double>& expected) {
    const auto weights = [](const Layer& layer) {
      std::vector<double> found;
      found.reserve(layer.edges.size());
      for (const Edge& edge : layer.edges) found.push_back(edge.positive - edge.negative);
      return found;
    };
    return testing::ResultOf(weights, Pointwise(DoubleNear(1e-12), expected));
  }
};

// Less their means, a is (−3, −1, 1, 3) / 2, b is (−3, 1, −1, 3) / 2 and c is −a.
constexpr const char* kRegions =
    "time,a,b,c\n0,0.5,10.5,4.5\n2,1.5,12.5,3.5\n4,2.5,11.5,2.5\n6,3.5,13.5,1.5\n";

TEST_F(Signals, ColumnsOrRowsAreCorrelated) {
  EXPECT_THAT(error(kRegions), AllOf(HasSubstr("Use --rows signals if"), HasSubstr("--rows series")));
  const Network network = read(kRegions, {.rows = "signals"}).network;
  EXPECT_THAT(network.nodes, ElementsAre("a", "b", "c"));
  EXPECT_THAT(network.layers, ElementsAre(correlationsAre({0.8, -1, -0.8})));
  EXPECT_TRUE(network.layers[0].unlistedAreZero);
  EXPECT_EQ(read("a 0.5 1.5 2.5 3.5\nb 10.5 12.5 11.5 13.5\nc 4.5 3.5 2.5 1.5\n", {.rows = "series"}).network,
            network);
}

TEST_F(Signals, RanksShareTiesAndHugeValuesDoNotOverflow) {
  EXPECT_THAT(read("a,b\n1,1\n2,5\n100,5\n", {.rows = "signals", .correlation = "spearman"}).network.layers,
              ElementsAre(correlationsAre({std::sqrt(0.75)})));
  EXPECT_THAT(read("a,b\n1e300,1\n-1e300,3\n0,2\n", {.rows = "signals"}).network.layers,
              ElementsAre(correlationsAre({-1})));
}

TEST_F(Signals, EachFileIsALayerAndAListNamesTheRegions) {
  folder.write("s1.txt", "0.5 0.5\n2.5 2.5\n1.5 1.5\n");
  folder.write("s2.txt", "0.5 2.5\n2.5 0.5\n1.5 1.5\n");
  folder.write("labels.txt", "left\nright\n");
  const Network network = readNetwork({folder.path()}, {.rows = "signals"}).network;
  EXPECT_THAT(network.nodes, ElementsAre("left", "right"));
  EXPECT_THAT(network.layers, ElementsAre(correlationsAre({1}), correlationsAre({-1})));
}

TEST_F(Signals, GapsAreNamedOrCounted) {
  const ReadResult flat = read("a,b,c,d\n1,7,NaN,3\n3,7,NaN,1\n2,7,NaN,2\n", {.rows = "signals"});
  EXPECT_THAT(flat.network.layers, ElementsAre(correlationsAre({-1})));
  EXPECT_THAT(flat.notices, mentions("2 signals are constant or blank"));
  const std::string gap = "a,b\n1,1\n3,3\n9,NaN\n2,2\n";
  EXPECT_THAT(error(gap, {.rows = "signals"}),
              AllOf(HasSubstr("line 4"), HasSubstr("\"b\""), HasSubstr("--incomplete-rows skip")));
  EXPECT_THAT(read(gap, {.incompleteRows = "skip", .rows = "signals"}).network.layers,
              ElementsAre(correlationsAre({1})));
  EXPECT_THAT(error("a,b\n1,2\n2,1\n", {.rows = "signals"}), HasSubstr("at least 3 values"));
}

TEST_F(Signals, ARecordingOfTwiceItsWidthIsNoStackOfMatrices) {
  std::string recording;
  std::string stack;
  for (int row = 0; row < 12; ++row) {
    for (int column = 0; column < 6; ++column) {
      recording += std::to_string(std::sin(row * row + 7 * column)) + (column < 5 ? " " : "\n");
      stack += std::to_string(0.5 + row % 6 + column) + (column < 5 ? " " : "\n");
    }
  }
  EXPECT_THAT(error(recording), HasSubstr("Use --rows signals"));
  EXPECT_THAT(offered(recording, 6), testing::Contains(edges(recording, {.rows = "matrix"})));
  EXPECT_EQ(read(stack).network.layers.size(), 2);
}

}  // namespace
}  // namespace lamina::test
