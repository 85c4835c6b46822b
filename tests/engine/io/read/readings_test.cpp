// The list of readings, numbers that are no ties, and the shapes with many numbers in a row.
#include <map>

#include "engine/model/random.h"
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using Readings = Reading;

std::string matrixText(int size, const std::function<std::string(int, int)>& cell) {
  std::string text;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column)
      text += cell(row, column) + (column + 1 < size ? " " : "\n");
  }
  return text;
}

TEST_F(Readings, EachThatIsListedGivesItsCounts) {
  const std::string path = folder.write("clubs.csv", ",g1,g2,g3,g4\na,1,1,1,0\nb,1,1,0,0\nc,0,0,1,1\n");
  Control control;
  const std::vector<PossibleReading> readings = readingsOf({path}, {}, control);
  EXPECT_GT(readings.size(), 2);
  for (const PossibleReading& reading : readings) {
    const Network network = readNetwork({path}, reading.appliedTo({})).network;
    std::int64_t edges = 0;
    for (const Layer& layer : network.layers) edges += std::ssize(layer.edges);
    EXPECT_EQ(std::tuple(reading.nodes, reading.layers, reading.edges),
              std::tuple(network.nodeCount(), std::ssize(network.layers), edges));
    EXPECT_GT(edges, 0);
  }
  EXPECT_EQ(readingsOf({path}, {.rows = "members"}, control).size(), 1);
}

TEST_F(Readings, DistancesAreAskedAboutAndJoinTheNearest) {
  const std::vector<double> places{0, 1, 2.5, 10, 11, 12.5};
  const std::string distances =
      matrixText(6, [&](int u, int v) { return exactNumber(std::abs(places[u] - places[v])); });
  EXPECT_THAT(error(distances), HasSubstr("Use --numbers distances"));
  EXPECT_EQ(edges(distances, {.neighbours = "1", .numbers = "distances"}), "1-2 2, 2-3 1, 4-5 2, 5-6 1");
  EXPECT_EQ(error(matrixText(6,
                             [](int u, int v) {
                               return u == v ? "0" : u / 3 == v / 3 ? std::to_string(9 + u + v) : "1";
                             })),
            "");
  EXPECT_THAT(error("from,to,distance\na,b,1\nb,c,5\n"), HasSubstr("--numbers distances"));
}

TEST_F(Readings, ACodeThatFillsARowIsNoTie) {
  const std::string wave = matrixText(6, [](int u, int v) {
    return u == v ? "0" : u == 5 ? "9" : u + 1 == v && v < 3 ? "1" : "0";
  });
  EXPECT_EQ(offered(wave).at(0), "1-2 1, 2-3 1");
  EXPECT_EQ(read(wave, {.missing = "9"}).network.layers[0].unobserved.size(), 5);
}

TEST_F(Readings, VotesInCodesAddUp) {
  Random random(1);
  for (const auto& [no, absent] : {std::pair("-1", "0"), std::pair("6", "9")}) {
    std::string coded = "name,v1,v2,v3,v4,v5,v6\n";
    std::string inWords = coded;
    for (char member = 'a'; member < 'u'; ++member) {
      for (std::string* text : {&coded, &inWords}) *text += std::string("m") + member;
      for (int vote = 0; vote < 6; ++vote) {
        const int side = random.below(5) / 2;
        coded += std::string(",") + (side == 0 ? "1" : side == 1 ? no : absent);
        inWords += side == 0 ? ",Aye" : side == 1 ? ",No" : ",No Vote Recorded";
      }
      for (std::string* text : {&coded, &inWords}) *text += "\n";
    }
    EXPECT_EQ(offered(coded).at(0), offered(inWords).at(0)) << no;
  }
}

TEST_F(Readings, SignsTimesAndListsAreFoundUnderAnyHeading) {
  EXPECT_EQ(edges("from,to,label,weight\na,b,positive,2\nb,c,negative,3\n"), "a-b 2, b-c -3");
  EXPECT_EQ(edges("time,from,kind,to\n1,a,hug,b\n2,a,hug,b\n3,b,call,c\n"), "hug: a-b 2; call: b-c 1");
  std::string contacts;
  for (int time = 1; time <= 9; ++time)
    contacts += std::string(time % 3 == 0   ? "1 2 "
                            : time % 3 == 1 ? "2 3 "
                                            : "3 4 ") +
                std::to_string(time * time) + "\n";
  EXPECT_EQ(edges(contacts, {.timeBins = "count:1"}), "1-2 3, 2-3 3, 3-4 3");
  EXPECT_EQ(offered("from,to\na,b\nb,c\nd,\"b,c\"\n").at(0), "a-b 1, b-c 1, b-d 1, c-d 1");
  EXPECT_EQ(
      edges("Day,Month,Year,BirdID\n1,2,2020,a\n1,2,2020,b\n1,3,2020,a\n1,3,2020,c\n", {.rows = "sightings"}),
      "2020-02-01: a-b 1; 2020-03-01: a-c 1");
  EXPECT_THAT(read("from,to,layer\na,b,Work\nb,c,work\n").notices, mentions("is a layer of its own"));
}

TEST_F(Readings, ALongTableIsItsWideOne) {
  const std::string rows =
      "id,year,value\na,2001,1.5\na,2002,2.5\na,2003,2\nb,2003,1\nb,2001,1\nb,2002,3.5\nc,2001,3\nc,2002,1."
      "5\nc,2003,2\n";
  EXPECT_EQ(offered(rows).at(0), edges("a,1.5,2.5,2\nb,1,3.5,1\nc,3,1.5,2\n", {.rows = "series"}));
  EXPECT_THAT(error(rows + "c,2003,5\n", {.rows = "values"}),
              AllOf(HasSubstr("line 11"), HasSubstr("already")));
}

TEST_F(Readings, TrianglesAndTwoModesKeepTheirValues) {
  EXPECT_EQ(edges("1 2 3 4 5 6\n", {.rows = "lower-triangles"}), "1-2 1, 1-3 2, 1-4 4, 2-3 3, 2-4 5, 3-4 6");
  EXPECT_EQ(edges("1 2 3 4 5 6\n", {.rows = "upper-triangles"}), "1-2 1, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6");
  EXPECT_EQ(edges("9 1 9 2 3 9\n", {.rows = "lower-triangles"}), "1-2 1, 1-3 2, 2-3 3") << "with a diagonal";
  EXPECT_EQ(edges(",x,z\na,5,0\nb,2,7\n", {.rows = "two-mode"}), "a-x 5, b-x 2, b-z 7");
  EXPECT_EQ(edges(",,1,2,3,4\n1,ada,0,1,0,0\n2,bo,1,0,2,0\n3,cy,0,2,0,0\n4,di,0,0,0,0\n"),
            "ada-bo 1, bo-cy 2");
}

TEST_F(Readings, FeaturesJoinWhatBruteForceFindsNearest) {
  constexpr int kItems = 300;
  Random random(2);
  std::vector<std::array<double, 3>> points(kItems);
  std::string text = "id,f1,f2,f3\n";
  for (int item = 0; item < kItems; ++item) {
    text += std::to_string(item + 1);
    for (double& value : points[item]) text += "," + exactNumber(value = random.normal());
    text += "\n";
  }
  std::map<NodePair, double> expected;
  for (NodeId u = 0; u < kItems; ++u) {
    std::vector<NodeId> others = singletons(kItems);
    std::ranges::sort(others, {}, [&](NodeId v) {
      return std::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1],
                        points[u][2] - points[v][2]);
    });
    for (int rank = 1; rank <= 4; ++rank) ++expected[{std::min(u, others[rank]), std::max(u, others[rank])}];
  }
  std::map<NodePair, double> found;
  const Network network =
      read(text, {.rows = "features", .neighbours = "4", .distance = "euclidean", .standardise = "no"})
          .network;
  for (const Edge& edge : network.layers[0].edges) found[{edge.u, edge.v}] = edge.positive;
  EXPECT_EQ(found, expected);
}

TEST_F(Readings, ViewsMayLackItemsAndSideTablesStopNothing) {
  folder.write("one.csv", "id,x,y\na,0.1,1000\nb,0.2,3000\nc,5.1,1500\nd,5.2,3500\n");
  folder.write("two.csv", "id,p,q\na,1.5,2.5\nb,1.5,2.6\ne,7.5,NA\n");
  folder.write("sites.csv", "site,remark\nnorth,wet\nsouth,dry\n");
  const ReadResult result =
      readNetwork({folder.path()}, {.rows = "features", .neighbours = "1", .distance = "euclidean"});
  EXPECT_THAT(edgesText(result.network), testing::StartsWith("one: a-b 2, c-d 2; two: a-"));
  EXPECT_THAT(result.notices, AllOf(mentions("Left out: "), mentions("1 value is missing")));
  EXPECT_THAT(readNetwork({folder.path()}, {.rows = "features", .files = "two"}).network.nodes,
              ElementsAre("a", "b", "e"));
}

TEST_F(Readings, ANarrowListOfPairsOpensAndNamesItsCloseRival) {
  const std::string pairs = "x1 p 5\nx2 p 5\nx2 q 6\nx3 q 6\n";
  EXPECT_EQ(edges(pairs), edges(pairs, {.rows = "edges"}));
  EXPECT_THAT(read(pairs).notices, mentions("but it could be that"));
  EXPECT_EQ(edges("1 7 0.25\n2 8 0.5\n3 9 0.75\n"), "1-7 0.25, 2-8 0.5, 3-9 0.75");
}

TEST_F(Readings, ItemsAreNamedInAnyColumnAndTotalsAreNoItem) {
  const ReadOptions features{.rows = "features", .neighbours = "1"};
  EXPECT_THAT(read("x,y,tag\n0.1,1.5,a\n0.2,1.6,b\n5.1,7.5,c\n", features).network.nodes,
              ElementsAre("a", "b", "c"));
  const ReadResult result = read("id,x,y\na,0.1,1.5\nb,0.2,1.6\nc,5.1,7.5\nTotal,5.4,10.6\n", features);
  EXPECT_THAT(result.network.nodes, ElementsAre("a", "b", "c"));
  EXPECT_THAT(result.notices, mentions("row of totals"));
}

TEST_F(Readings, WhatIsNotReadIsNamed) {
  using std::string_literals::operator""s;
  EXPECT_THAT(error("<stata_dta><header>\0"s), HasSubstr("export delimited"));
  EXPECT_THAT(error("$FL2@(#)\0\0"s), HasSubstr("SPSS"));
  EXPECT_THAT(error("PAR1\x15\0\0"s), HasSubstr("read_parquet"));
  EXPECT_THAT(error("\x89HDF\r\n\x1a\n\0"s), HasSubstr("AnnData"));
  EXPECT_THAT(error("id,lon,lat,time\na,1.5,2.5,2021-11-01 10:00\nb,1.6,2.4,2021-11-01 10:00\n"),
              HasSubstr("positions"));
}

TEST_F(Readings, NamesSurviveAsTheirFormatsDefineThem) {
  EXPECT_EQ(
      edges(R"({"links": [{"data": {"source": "poll"}, "source": [[0, 1], 2], "target": [[0], 1, 2]}]})"),
      "((0), 1, 2)-((0, 1), 2) 1");
  EXPECT_EQ(edges("\"5 UTR\tpp\tb\nb\tpp\tc\"\n", {.format = "sif"}), "\"5 UTR-b 1, b-c\" 1");
  EXPECT_EQ(read(R"x(<graph><node id="1" label="A (man)"/><node id="2" label="B"/><node id="3" label="C"/>
<edge source="1" target="2" label="A (man) (pp) B"/><edge source="2" target="3" label="B (pp) C"/></graph>)x")
                .network.layers.size(),
            1);
}

}  // namespace
}  // namespace lamina::test
