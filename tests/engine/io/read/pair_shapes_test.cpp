#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using WideTable = Reading;
using Nominations = Reading;
using Plausibility = Reading;

// A row for each pair of five birds, where $1 and $2 stand for their names and #1 and #2 for their numbers.
std::string rowsOfPairs(const std::string& pattern) {
  std::string text;
  for (int u = 0; u < 5; ++u) {
    for (int v = u + 1; v < 5; ++v) {
      for (std::size_t at = 0; at < pattern.size(); ++at) {
        const char mark = pattern[at];
        if (mark != '$' && mark != '#') {
          text += mark;
          continue;
        }
        text += static_cast<char>((mark == '$' ? 'a' : '1') + (pattern[++at] == '1' ? u : v));
      }
      text += '\n';
    }
  }
  return text;
}

TEST_F(WideTable, ColumnsOfNumbersAskWhetherTheyAreLayers) {
  const std::string table = "ego,alter,likes,helps\na,b,1,2\na,c,0,NA\nb,c,,3\n";
  EXPECT_EQ(edges(table, {.rows = "wide"}), "likes: a-b 1; helps: a-b 2, b-c 3");
  EXPECT_THAT(read(table, {.rows = "wide"}).notices, mentions("1 weight is missing"));
  EXPECT_THAT(read(table, {.rows = "wide"}).network.layers[0].isolatedNodes, ElementsAre(2));
  EXPECT_THAT(offered("from,to,2020,2021\na,b,1,2\nb,c,0,3\n"),
              ElementsAre("2020: a-b 1; 2021: a-b 2, b-c 3", "a-b 1, b-c 0", "a-b 1, b-c 1"));
  EXPECT_EQ(offered("from,to,kin,friend\na,b,TRUE,FALSE\nb,c,FALSE,TRUE\n").at(0),
            "kin: a-b 1; friend: b-c 1");
  EXPECT_EQ(edges("from,to,score,pvalue,fdr\na,b,2,0.1,0.2\nb,c,3,0.1,0.3\n"), "a-b 2, b-c 3");
  EXPECT_EQ(edges("a b x 1 2\n", {.columns = "source,target,layer,weight,weight"}),
            "x, column 4: a-b 1; x, column 5: a-b 2");
}

TEST_F(WideTable, SparseLayersAreNotTakenForAttributesOfTheEnds) {
  EXPECT_EQ(edges("from,to,age1,age2\n" + rowsOfPairs("$1,$2,#1,#2")),
            edges("from,to\n" + rowsOfPairs("$1,$2")));
  EXPECT_EQ(offered("from,to,2020,2021\na,b,0,0\nb,c,0,1\nc,d,1,0\nd,e,0,0\ne,f,0,0\n").at(0),
            "2020: c-d 1; 2021: b-c 1");
}

TEST_F(WideTable, StringsChannelsAreLayersAndItsMirroredRowsOneEdge) {
  const ReadResult result = read(
      "protein1 protein2 fusion homology experimental textmining combined_score\n"
      "p q 0 90 300 100 370\nq p 0 90 300 100 370\nq r 0 0 0 200 200\nr q 0 0 0 200 200\n");
  EXPECT_EQ(edgesText(result.network), "experimental: p-q 300; textmining: p-q 100, q-r 200");
  EXPECT_THAT(result.notices, AllOf(mentions("\"fusion\""), mentions("\"combined_score\"")));
  const ReadResult exported =
      read("#node1\tnode2\tcoexpression\tcombined_score\tdatabase\np\tq\t0.5\t0.6\t0.25\n");
  EXPECT_EQ(edgesText(exported.network), "coexpression: p-q 0.5; database: p-q 0.25");
  EXPECT_THAT(exported.notices, Not(mentions("comment")));
  EXPECT_EQ(edges("protein1 protein2 combined_score\np q 370\n"), "p-q 370");
}

TEST_F(WideTable, TwoRowsCanNameTheColumns) {
  const std::string body = "from,to,call,play,call,play\na,b,1,0,2,0\nb,c,0,3,0,0\na,c,0,0,0,4\n";
  for (const std::string upper : {",,2019,2019,2020,2020\n", ",,2019,,2020,\n", "Herd 7\n,,2019,,2020,\n"})
    EXPECT_EQ(offered(upper + body).at(0),
              "2019, call: a-b 1; 2019, play: b-c 3; 2020, call: a-b 2; 2020, play: a-c 4");
  const std::string flocks = "day,1,1,2,2\nflock,x,y,x,y\na,1,0,1,0\nb,1,0,1,0\nc,0,1,1,0\n";
  EXPECT_EQ(offered(flocks).at(0), "a-b 2, a-c 1, b-c 1");
}

TEST_F(WideTable, TwoColumnsCanNameTheLayer) {
  EXPECT_THAT(offered("source,target,year,type\na,b,2020,mail\na,b,2021,mail\nb,c,2020,call\n"),
              ElementsAre("2020, mail: a-b 1; 2020, call: b-c 1; 2021, mail: a-b 1",
                          "mail: a-b 1; call: b-c 1", "2020: a-b 1, b-c 1; 2021: a-b 1"));
  EXPECT_EQ(edges("source,target,category,behavior\na,b,kind,groom\na,b,kind,hug\nb,c,rough,bite\n"),
            "kind: a-b 1; rough: b-c 1");
}

TEST_F(Nominations, ASurveyHasALayerForEachQuestion) {
  const ReadResult result =
      read("id,age,Friend1,Friend2,Advice1,Advice2\n1,2,2,3,3,0\n2,3,1,NA,,\n3,3,9,1,2,-9\n4,2,,,,\n");
  EXPECT_EQ(edgesText(result.network), "Friend: 1-2 1, 1-3 1, 3-9 1; Advice: 1-3 1, 2-3 1");
  EXPECT_THAT(result.network.nodes, ElementsAre("1", "2", "3", "4", "9"));
  EXPECT_THAT(result.network.attributes, Contains(Attribute{"age", {"2", "3", "3", "2", ""}}));
  EXPECT_THAT(result.notices,
              AllOf(mentions("3 nominations were read as nobody"), mentions("1 nominee has no row")));
  EXPECT_EQ(edges("id,friend1,friend2\n1,2,3.0\n2,3,\n3,1,2.0\n"), "1-2 1, 1-3 1, 2-3 1");
  EXPECT_EQ(offered("name,friends\na,b; c\nb,c\nc,a;b\n").at(0), "a-b 1, a-c 1, b-c 1");
}

TEST_F(Nominations, AnAdjacencyListHasRowsOfAnyLength) {
  EXPECT_EQ(offered("e\na b c\nb c d e\nc d\nd a\n").at(0),
            "a-b 1, a-c 1, a-d 1, b-c 1, b-d 1, b-e 1, c-d 1");
  EXPECT_EQ(offered("0: 1 2\n1: 2\n2: 3 0 1\n3:\n").at(0), "0-1 1, 0-2 1, 1-2 1, 2-3 1");
  EXPECT_EQ(
      edgesText(readNetwork({folder.write("g.adjlist", "# written by a program\n0 1 2\n1 2\n2\n")}).network),
      "0-1 1, 0-2 1, 1-2 1");
}

TEST_F(Plausibility, IdsMonthsAndConstantsAreNoNodes) {
  const std::string expected = edges("source,target\n" + rowsOfPairs("$1,$2"));
  for (const auto& [header, pattern] : std::vector<std::pair<std::string, std::string>>{
           {"dyad,lowno,lowab,highno,highab", "#10#2,#1,$1,#2,$2"},
           {"study,site,bird,mate", "S,north,$1,$2"},
           {"mois,lieu,qui,avec", "m#1,x,$1,$2"},
           {"sex1,sex2,id1,id2", "f,f,$1,$2"},
           {"Chaser,Chased", "$1,$2"},
           {"winner,loser", "$1,$2"},
           {"obs,Subject,remark,Modifiers,Duration (s)", "o1,$1,none,$2,NA"}}) {
    EXPECT_EQ(edges(header + "\n" + rowsOfPairs(pattern)), expected) << header;
  }
  EXPECT_EQ(edges(rowsOfPairs("S,north,$1,$2")), expected);
  EXPECT_THAT(offered("user,follows,group\n" + rowsOfPairs("#1,#2,g#1")),
              Contains(edges("from,to\n" + rowsOfPairs("#1,#2"))));
  EXPECT_EQ(edges("x,y\n" + rowsOfPairs("$1,$2")), expected);
  EXPECT_THAT(read("x,y\n" + rowsOfPairs("$1,$2")).notices, mentions("taken for a header"));
}

TEST_F(Plausibility, TwoKindsOfNamesAskUnlessTheHeaderCallsThemEnds) {
  const std::string rows = "ann,P1\nann,P2\nann,P3\nbo,P1\nbo,P2\ncy,P3\ncy,P4\ndi,P4\n";
  EXPECT_THAT(offered(rows), ElementsAre("ann-bo 2, ann-cy 1, cy-di 1", "P1-P2 2, P1-P3 1, P2-P3 1, P3-P4 1",
                                         edges("from,to\n" + rows)));
  EXPECT_THAT(offered("hub,a\nhub,b\nhub,c\nhub,d\nhub,e\nhub,f\nhub,g\nhub,h\n"), IsEmpty());
}

TEST_F(Plausibility, SkippingIsAdvisedOnlyWhereItLeavesTheNetwork) {
  EXPECT_THAT(error("source,target,weight\na,b,1\nb,c,NA\nc,d,2\n"), HasSubstr("--incomplete-rows skip"));
  EXPECT_THAT(error("source,target,weight\na,b,1\nb,c,2,5\nc,d,3,5\nd,e,4\n"),
              AllOf(HasSubstr("line 3"), Not(HasSubstr("--incomplete-rows"))));
  EXPECT_THAT(error("source,target,weight\na,b,NA\nb,c,\n"),
              AllOf(HasSubstr("--columns source,target,- "), Not(HasSubstr("--incomplete-rows"))));
}

TEST_F(Plausibility, TwoSpellingsOfANameAndAnEmptyColumnAreNamed) {
  const ReadResult result = read("source,target\nava,bo\nAva,cy\n");
  EXPECT_EQ(result.network.nodeCount(), 4);
  EXPECT_THAT(result.notices, mentions("only in its capitals"));
  EXPECT_THAT(error("source,target,weight\na,,1\nb,,2\n"), HasSubstr("every row lacks"));
}

TEST_F(Plausibility, ANameForNobodyIsNeverANodeUnsaid) {
  const std::string table = "source,target\na,b\na,NA\nc,NA\nb,unknown\n";
  const ReadResult kept = read(table);
  EXPECT_EQ(kept.network.nodeCount(), 5);
  EXPECT_TRUE(kept.doubtful());
  EXPECT_THAT(kept.notices, mentions("--blank-names"));
  const Network dropped = read(table, {.blankNames = "NA,unknown"}).network;
  EXPECT_THAT(dropped.nodes, testing::ElementsAre("a", "b", "c"));
  EXPECT_EQ(edgesText(dropped), "a-b 1");
  EXPECT_EQ(edges("group,id\n1,a\n1,b\n1,NA\n2,a\n2,NA\n",
                  {.rows = "sightings", .association = "simple-ratio", .blankNames = "NA"}),
            "a-b 0.5");
}

TEST_F(Plausibility, RsQuotesTellAMissingNameFromNamibia) {
  EXPECT_EQ(edges("\"from\",\"to\"\n\"DE\",\"FR\"\n\"DE\",NA\n"), "DE-FR 1");
  EXPECT_EQ(edges("\"from\",\"to\"\n\"DE\",\"FR\"\n\"DE\",\"NA\"\n"), "DE-FR 1, DE-NA 1");
}

TEST_F(Plausibility, ALayerMayBeNamedLikeATableOfNodes) {
  const std::string likes = folder.write("likes.csv", "ada,cy\nbo,cy\n");
  for (const std::string name : {"names", "layers", "regions"}) {
    EXPECT_EQ(edgesText(readNetwork({likes, folder.write(name + ".csv", "ada,bo\nbo,cy\n")}).network),
              "likes: ada-cy 1, bo-cy 1; " + name + ": ada-bo 1, bo-cy 1");
  }
  EXPECT_EQ(readNetwork({likes, folder.write("labels.csv", "ada,x\nbo,x\ncy,y\n")}).network.layers.size(), 1);
}

TEST_F(Plausibility, ARowOfUnitsIsSkippedOpenly) {
  const ReadResult result = read("source,target,weight\n,,(s)\na,b,2\nb,c,3\n");
  EXPECT_EQ(edgesText(result.network), "a-b 2, b-c 3");
  EXPECT_THAT(result.notices, mentions("1 row of units"));
  EXPECT_EQ(edges(",a,b\n,-,-\na,1,0.5\nb,0.5,1\n"), "a-b 0.5");
  EXPECT_EQ(edges("a,b,c\n-,-,-\n0.5,-,-\n0,2,-\n", {.format = "matrix"}), "a-b 0.5, b-c 2");
}

TEST_F(Plausibility, RolesAreWrittenShortAndMustFitTheShape) {
  const std::vector<std::string> roles = spelledOutRoles("member,-:8,group...", 20);
  EXPECT_EQ(std::count(roles.begin(), roles.end(), "group"), 11);
  EXPECT_EQ(columnsOfRoles(roles), "member,-:8,group...");
  EXPECT_THAT(error("a,b\n", {.columns = "member,group..."}), HasSubstr("needs --rows"));
  EXPECT_THAT(error("a,b\n", {.columns = "source,target", .rows = "signals"}), HasSubstr("does not take"));
  EXPECT_THAT(error("a,b\n", {.columns = "source,source,target"}), HasSubstr("names source twice"));
  EXPECT_THAT(error("a,b\n", {.columns = "source,target,-:99999999999"}), HasSubstr("number of columns"));
}

TEST_F(Plausibility, EachShapeReadsItsOwnExample) {
  for (const RowShape& shape : rowShapes()) {
    const Network network = read(std::string(shape.example), {.rows = std::string(shape.name)}).network;
    EXPECT_THAT(network.nodeCount(), testing::AnyOf(2, 3)) << shape.name;
    EXPECT_THAT(network.layers[0].edges, Not(IsEmpty())) << shape.name;
  }
}

}  // namespace
}  // namespace lamina::test
