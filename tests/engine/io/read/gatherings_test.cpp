#include <numeric>

#include "engine/model/random.h"
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::_;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using Gatherings = Reading;

// a is in three groups, b in two and c in two.
constexpr const char* kByIndividual = ",g1,g2,g3,g4\na,1,1,1,0\nb,1,1,0,0\nc,0,0,1,1\n";
constexpr const char* kShared = "a-b 2, a-c 1";

TEST_F(Gatherings, ATableOfPresencesAsksWhichWayRoundItIs) {
  EXPECT_THAT(offered(kByIndividual), ElementsAre(kShared, "g1-g2 2, g1-g3 1, g2-g3 1, g3-g4 1", _));
  EXPECT_EQ(offered("a,b,c\n1,1,0\n1,1,0\n1,0,1\n0,0,1\n").at(0), kShared);
  EXPECT_EQ(offered("1 1 1 0\n1 1 0 0\n0 0 1 1\n").at(0), "1-2 2, 1-3 1");
  EXPECT_EQ(offered("who,g1,g2,g3,g4\na,x,x,x,\nb,x,x,,\nc,,,x,x\n").at(0), kShared);
  EXPECT_EQ(offered("11,12,13,14,15\n1,1,0,0,0\n1,1,0,0,1\n0,0,1,1,0\n").at(0),
            "11-12 2, 11-15 1, 12-15 1, 13-14 1");
}

TEST_F(Gatherings, ASquareTableOfTwoKindsIsNoMatrix) {
  EXPECT_THAT(offered(",art,bowls,chess,drama,eco,film\na,1,1,0,0,0,0\nb,1,1,0,0,0,0\nc,0,0,1,0,0,0\nd,0,0,0,"
                      "1,0,0\ne,0,0,0,0,1,0\nf,0,0,0,0,1,1\n",
                      4),
              ElementsAre("a-b 2, e-f 1", "art-bowls 2, eco-film 1", _, "a-b 1, e-f 1"));
}

TEST_F(Gatherings, TheIndicesOfEcologists) {
  const auto weights = [&](const char* index) {
    std::vector<double> found;
    const Network network = read(kByIndividual, {.rows = "members", .association = index}).network;
    for (const Edge& edge : network.layers[0].edges) found.push_back(edge.positive);
    return found;
  };
  EXPECT_THAT(weights("simple-ratio"), ElementsAre(2.0 / 3, 1.0 / 4));
  EXPECT_THAT(weights("half-weight"), ElementsAre(4.0 / 5, 2.0 / 5));
}

TEST_F(Gatherings, CountsAgreeWithTheProductOfTheTable) {
  constexpr int kMembers = 40;
  constexpr int kGroups = 300;
  Random random(3);
  std::vector<std::vector<int>> table(kMembers, std::vector<int>(kGroups));
  std::string text;
  for (std::vector<int>& row : table) {
    for (int& cell : row) text += std::to_string(cell = random.below(4) == 0 ? 1 : 0) + " ";
    text += "\n";
  }
  const ReadResult result = read(text, {.rows = "members"});
  std::vector<Edge> expected;
  for (NodeId u = 0; u < kMembers; ++u) {
    for (NodeId v = u + 1; v < kMembers; ++v)
      expected.push_back({u, v, std::inner_product(table[u].begin(), table[u].end(), table[v].begin(), 0.0)});
  }
  EXPECT_EQ(result.network.layers[0].edges, expected);
  EXPECT_THAT(result.notices, ElementsAre(testing::EndsWith("with the columns group:300.")));
  EXPECT_LT(error(text).size(), 400);
}

TEST_F(Gatherings, OtherColumnsAndTotalsAreNoGroups) {
  const ReadResult result = read(
      "id,sex,g1,g2,g3,Total\na,f,1,1,0,2\nb,m,1,NA,0,1\nc,f,0,0,0,0\nTotal,,2,1,0,3\n", {.rows = "members"});
  EXPECT_EQ(edgesText(result.network), "a-b 1");
  EXPECT_THAT(result.network.nodes, ElementsAre("a", "b", "c"));
  EXPECT_THAT(result.network.attributes, Contains(Attribute{"sex", {"f", "m", "f"}}));
  EXPECT_THAT(result.notices, AllOf(mentions("1 row of totals"), mentions("1 missing value")));
  EXPECT_THAT(error(",g1,g2\na,1,0\nb,maybe,1\n", {.columns = "member,group...", .rows = "members"}),
              AllOf(HasSubstr("line 3"), HasSubstr("maybe")));
  EXPECT_THAT(error("a,b,a\n1,0,1\n0,1,1\n", {.header = "yes", .rows = "groups"}),
              HasSubstr("heads two columns"));
}

TEST_F(Gatherings, SightingsAreCutByTimeAndTheirGroupsStartAgainEachDay) {
  const std::string list =
      "Date,Flock,Bird "
      "ID\n2024-05-01,1,a\n2024-05-01,1,b\n2024-05-01,2,c\n2024-05-02,1,a\n2024-05-02,1,c\n2024-05-02,1,c\n";
  const ReadResult result = read(list);
  EXPECT_EQ(edgesText(result.network), "2024-05-01: a-b 1; 2024-05-02: a-c 1");
  EXPECT_THAT(result.network.layers[0].isolatedNodes, ElementsAre(2));
  EXPECT_THAT(result.notices, mentions("1 entry repeats a member"));
  EXPECT_EQ(edges(list, {.timeBins = "month", .association = "half-weight"}),
            "a-b 0.6666666666666666, a-c 0.5");
  EXPECT_EQ(edges("season,group,id\nwet,1,a\nwet,1,b\ndry,1,b\ndry,1,c\n"), "wet: a-b 1; dry: b-c 1");
  EXPECT_EQ(edges("x,y\n1,a\n1,b\n2,b\n", {.columns = "group,member"}), "a-b 1");
}

TEST_F(Gatherings, MembersWithTimesOfTheirOwnStayTogether) {
  const ReadResult result =
      read("time,group,id\n2024-05-01 09:00,g,a\n2024-05-01 09:01,g,b\n2024-05-01 09:30,h,a\n",
           {.timeBins = "day"});
  EXPECT_EQ(edgesText(result.network), "a-b 1");
  EXPECT_THAT(result.notices, mentions("by their names alone"));
}

TEST_F(Gatherings, GroupsAreListedInRowsOrInCells) {
  EXPECT_EQ(offered("a,b,c\na,b\nb,c,d,a\nc,d\n").at(0), "a-b 3, a-c 2, a-d 1, b-c 2, b-d 1, c-d 2");
  EXPECT_EQ(offered("year,members\n2020,a;b;c\n2020,a;b\n2021,c; d\n2021,a\n").at(0),
            "2020: a-b 2, a-c 1, b-c 1; 2021: c-d 1");
  EXPECT_EQ(edges("ids\na b\nb c\n",
                  {.separator = "comma", .header = "yes", .rows = "lists", .nameSeparator = "space"}),
            "a-b 1, b-c 1");
}

TEST_F(Gatherings, TwoModeFilesAreProjectedOnRequest) {
  const std::string konect = "% bip unweighted\n1 1\n2 1\n2 2\n3 2\n1 3\n2 3\n";
  const ReadResult both = read(konect);
  EXPECT_EQ(both.network.nodeCount(), 6);
  EXPECT_THAT(both.notices, mentions("--project"));
  EXPECT_EQ(edges(konect, {.project = "first"}), "row 1-row 2 2, row 2-row 3 1");
  EXPECT_EQ(
      edges(konect, {.association = "simple-ratio", .project = "second"}),
      "column 1-column 2 0.3333333333333333, column 1-column 3 1, column 2-column 3 0.3333333333333333");
  EXPECT_THAT(read(konect, {.project = "first"}).notices, Not(mentions("--project")));
  EXPECT_THAT(error("source,target\na,b\n", {.project = "first"}), HasSubstr("two modes"));
}

TEST_F(Gatherings, AHugeGroupIsRefusedBeforeItsPairsAreMade) {
  std::string list = "group,id\n";
  for (int member = 0; member < 15000; ++member) list += "all," + std::to_string(member) + "\n";
  EXPECT_THROW(read(list, {.rows = "sightings"}), TooLargeError);
}

}  // namespace
}  // namespace lamina::test
