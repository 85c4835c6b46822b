#include "engine/model/random.h"
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using EdgeTable = Reading;

std::string asUtf16(const std::string& ascii, bool bigEndian) {
  std::string bytes;
  for (const char c : ascii) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST_F(EdgeTable, AnOrdinaryFileReadsAsACleanOne) {
  const std::string clean = "source,target,weight,layer\na,b,1.5,wet\nb,c,-2,wet\na,c,1000,dry\n";
  const Network expected = read(clean).network;
  EXPECT_EQ(edgesText(expected), "wet: a-b 1.5, b-c -2; dry: a-c 1000");
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long files are wrapped.
  for (const std::string& variant : std::vector<std::string>{
           "\xef\xbb\xbf" + clean, "\xff\xfe" + asUtf16(clean, false), "\xfe\xff" + asUtf16(clean, true),
           asUtf16(clean, false),
           "source,target,weight,layer\r\na,b,1.5,wet\r\nb,c,-2,wet\r\na,c,1000,dry\r\n",
           "source,target,weight,layer\ra,b,1.5,wet\rb,c,-2,wet\ra,c,1000,dry",
           "source;target;weight;layer\na;b;1,5;wet\nb;c;-2;wet\na;c;1.000,0;dry\n",
           "sep=;\nFrom;To;Weight;Layer\na;b;1,5;wet\nb;c;−2;wet\na;c;1E+03;dry\n",
           "LAYER\tWEIGHT\tTARGET\tSOURCE\nwet\t1.5\tb\ta\nwet\t-2\tc\tb\ndry\t1000\tc\ta\n",
           " source , target , weight , layer \n\n a , b , 1.5 , wet \n,,,\n b , c , -2 , wet\n a , c , "
           "\"1,000.0\" , dry\n\n",
           "Field notes, 2024\n\n" + clean, "# made by hand\n% and checked\n" + clean + "# the end\n",
           "\"\",\"from\",\"to\",\"weight\",\"layer\"\n\"1\",\"a\",\"b\",1.5,\"wet\"\n\"2\",\"b\",\"c\",-2,"
           "\"wet\"\n\"3\",\"a\",\"c\",1000,\"dry\"\n",
           "\"from\" \"to\" \"weight\" \"layer\"\n\"1\" \"a\" \"b\" 1.5 \"wet\"\n\"2\" \"b\" \"c\" -2 "
           "\"wet\"\n\"3\" \"a\" \"c\" 1000 \"dry\"\n",
           "Source,Target,Type,Id,Weight,Layer\na,b,Undirected,0,1.5,wet\nb,c,Undirected,1,-2,wet\na,c,"
           "Undirected,2,1000,dry\n",
           "a b 1.5 wet\nb c -2 wet\na c 1000 dry\n",
           "a b {'weight': 1.5, 'layer': 'wet'}\nb c {'weight': np.float64(-2.0), 'layer': 'wet'}\na c "
           "{'layer': 'dry', 'weight': 1000}\n"}) {
    EXPECT_EQ(read(variant).network, expected) << variant;
  }
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

TEST_F(EdgeTable, NamesStayAsWritten) {
  EXPECT_THAT(read("source,target\n007,7\nNA,7\n").network.nodes,
              testing::UnorderedElementsAre("007", "7", "NA"));
  EXPECT_THAT(read("source,target\n\"A \"\"B\"\", C\",日本\n").network.nodes,
              ElementsAre("A \"B\", C", "日本"));
  const ReadResult western = read("source,target\nRen\xe9,Zo\xeb\n");
  EXPECT_THAT(western.network.nodes, ElementsAre("René", "Zoë"));
  EXPECT_EQ(western.guess(&ReadOptions::encoding)->value, "windows-1252");
}

TEST_F(EdgeTable, RepeatsCombineAsChosenAndAreCounted) {
  const ReadResult plain = read("Source,Target\na,b\nb,a\nc,c\n");
  EXPECT_EQ(edgesText(plain.network), "a-b 1");
  EXPECT_THAT(plain.notices,
              AllOf(mentions("1 pair is repeated in the opposite direction"), mentions("1 self-loop")));
  const std::string weighted = "source,target,weight\na,b,20\nb,a,30\n";
  EXPECT_EQ(edges(weighted), "a-b 50");
  EXPECT_THAT(read(weighted).notices, mentions("summed"));
  EXPECT_EQ(edges(weighted, {.repeats = "mean"}), "a-b 25");
  EXPECT_EQ(edges(weighted, {.directions = "max"}), "a-b 30");
  EXPECT_EQ(edges("source,target,weight\na,b,2\nb,a,-3\n"), "a-b 2/3");
}

TEST_F(EdgeTable, EveryNamedNodeExists) {
  EXPECT_THAT(read("source,target,weight\na,b,0\n").network.nodes, ElementsAre("a", "b"));
  folder.write("one.csv", "a,b\nb,c\n");
  folder.write("two.csv", "a,b\n");
  const Network network = readNetwork({folder / "one.csv", folder / "two.csv"}).network;
  EXPECT_EQ(edgesText(network), "one: a-b 1, b-c 1; two: a-b 1");
  EXPECT_EQ(network.nodeCount(), 3);
}

TEST_F(EdgeTable, TheOrderOfRowsMakesNoDifference) {
  Random random(5);
  std::vector<std::string> rows(300);
  for (std::string& row : rows) {
    row = "n" + std::to_string(random.below(25)) + ",n" + std::to_string(random.below(25)) + "," +
          exactNumber(random.uniform() - 0.4) + ",l" + std::to_string(random.below(3)) + "\n";
  }
  std::vector<Network> networks;
  for (int round = 0; round < 2; ++round) {
    random.shuffle(rows);
    std::string text = "source,target,weight,layer\n";
    for (const std::string& row : rows) text += row;
    networks.push_back(read(text).network);
  }
  EXPECT_EQ(networks[0], networks[1]);
}

TEST_F(EdgeTable, AThirdColumnIsDecidedOpenlyAndCanBeOverruled) {
  const std::string years = "1 2 1996\n2 3 1996\n1 2 1997\n";
  const ReadResult guessed = read(years);
  EXPECT_EQ(edgesText(guessed.network), "1996: 1-2 1, 2-3 1; 1997: 1-2 1");
  EXPECT_TRUE(guessed.doubtful());
  EXPECT_THAT(guessed.notices, mentions("read as the layer"));
  EXPECT_EQ(edges(years, {.columns = "source,target,weight"}), "1-2 3993, 2-3 1996");
  EXPECT_EQ(edges(years, {.columns = "source,target,-"}), "1-2 1, 2-3 1");
  EXPECT_EQ(edges("1 2 0.5\n2 3 4\n"), "1-2 0.5, 2-3 4");
  EXPECT_FALSE(read("source,target,weight\na,b,1\n").doubtful());
}

TEST_F(EdgeTable, OtherToolsTablesAreKnown) {
  EXPECT_EQ(edges("% sym signed\n% 2 3 3\n1 2 1\n2 3 -1\n"), "1-2 1, 2-3 -1");
  EXPECT_EQ(edges("# Directed graph\n# FromNodeId\tToNodeId\tSign\n0\t1\t-1\n1\t2\t1\n"), "0-1 -1, 1-2 1");
  EXPECT_EQ(edges("from,to,type\na,b,cites\na,b,mentions\nb,c,cites\n"),
            "cites: a-b 1, b-c 1; mentions: a-b 1");
  EXPECT_EQ(edges("layer,source,target,positive,negative\nx,a,b,0.25,0.75\n"), "a-b 0.25/0.75");
}

TEST_F(EdgeTable, BadInputNamesItsFileLineAndCause) {
  std::string large = "source,target,weight\n";
  for (int row = 0; row < 60000; ++row) large += "a" + std::to_string(row) + ",b,1\n";
  EXPECT_THAT(error(large + "lonely,row\nc,d,1\n"),
              AllOf(HasSubstr(folder / "input"), HasSubstr("line 60002"), HasSubstr("lonely,row")));
  for (const std::string weight : {"NaN", "heavy", "inf", "1e999"}) {
    EXPECT_THAT(error("source,target,weight\na,b,1\nb,c," + weight + "\n"),
                AllOf(HasSubstr("line 3"), HasSubstr(weight)));
  }
  EXPECT_THAT(error(""), HasSubstr("empty"));
  EXPECT_THAT(error(std::string("\x7f"
                                "ELF\2\1\1\0\0\0\0\0\x03\x80\xff",
                                15)),
              HasSubstr("binary"));
  EXPECT_THAT(error("source,target\n\"a,b\n"), HasSubstr("quote"));
  EXPECT_THAT(error("<!DOCTYPE html><html></html>"), HasSubstr("web page"));
  EXPECT_THROW(readNetwork({folder / "missing.csv"}), InputError);
  const ReadResult lenient = read("source,target,weight\na,b,1\nb,c,NaN\n", {.incompleteRows = "skip"});
  EXPECT_EQ(edgesText(lenient.network), "a-b 1");
  EXPECT_THAT(lenient.notices, mentions("1 incomplete row"));
}

TEST_F(EdgeTable, ContactsAreCutByTime) {
  const std::string dated =
      "source,target,date\na,b,2024-01-01 09:00\na,b,2024-01-01 17:00\nb,c,2024-01-02 09:00\na,c,2024-01-09 "
      "09:00\n";
  EXPECT_EQ(edges(dated), "2024-01-01: a-b 2; 2024-01-02: b-c 1; 2024-01-09: a-c 1");
  EXPECT_EQ(edges(dated, {.timeBins = "week"}),
            "week of 2024-01-01: a-b 2, b-c 1; week of 2024-01-08: a-c 1");
  EXPECT_EQ(read(dated, {.timeBins = "count:2"}).network.layers.size(), 2);
  EXPECT_EQ(read(dated, {.timeBins = "width:6h"}).network.layers.size(), 4);
  EXPECT_EQ(edges(dated, {.timeBins = "none"}), "a-b 1, a-c 1, b-c 1");

  std::string stamps;
  for (int step = 0; step < 5000; ++step)
    stamps += std::to_string(1700000000 + 60 * step) + " " + std::to_string(step % 7) + " " +
              std::to_string(7 + step % 5) + "\n";
  EXPECT_EQ(read(stamps, {.columns = "time,source,target"}).network.layers.size(), 5);
  EXPECT_EQ(read(stamps).network.layers.size(), 5);
}

TEST_F(EdgeTable, AnAmbiguousDateAsksForItsOrder) {
  const std::string dated = "source,target,date\na,b,01/02/2024\nb,c,03/02/2024\n";
  EXPECT_THAT(error(dated), HasSubstr("--date-order"));
  EXPECT_EQ(edges(dated, {.dateOrder = "month-first"}), "2024-01-02: a-b 1; 2024-03-02: b-c 1");
  EXPECT_EQ(edges(dated + "a,c,13/02/2024\n"), "2024-02-01: a-b 1; 2024-02-03: b-c 1; 2024-02-13: a-c 1");
}

TEST_F(EdgeTable, CompanionsNameTheNodesAndLayers) {
  const std::string path = folder.write("x_multiplex.edges", "1 1 2 1\n2 2 3 4\n");
  folder.write("x_layers.txt", "layerID layerLabel\n1 work\n2 lunch\n");
  folder.write("x_nodes.txt", "nodeID nodeLabel role\n1 Ann chief\n2 Bo clerk\n3 Cy clerk\n");
  for (const std::string& input : {path, folder.path()}) {
    const Network network = readNetwork({input}).network;
    EXPECT_EQ(edgesText(network), "work: Ann-Bo 1; lunch: Bo-Cy 4");
    EXPECT_THAT(network.attributes, testing::Contains(Attribute{"role", {"chief", "clerk", "clerk"}}));
  }
}

TEST_F(EdgeTable, ANodeTableIsAttachedAndItsStrangersAreCounted) {
  const std::string table = folder.write("who.csv", "id,sex\na,f\nb,m\nz,f\n");
  const ReadResult result = read("source,target\na,b\n", {.nodeTable = table});
  EXPECT_THAT(result.network.attributes, ElementsAre(Attribute{"sex", {"f", "m"}}));
  EXPECT_THAT(result.notices, mentions("1 node that only a node table lists"));
  EXPECT_EQ(read("source,target\na,b\n", {.nodeTable = table, .unlinkedNodes = "keep"}).network.nodeCount(),
            3);
}

TEST_F(EdgeTable, AClusteringSaysWhatItLeavesOut) {
  const Network network = read("source,target\na,b\nb,c\n").network;
  const ClusteringTable table =
      readClustering(folder.write("groups.csv", "node,cluster\na,x\nb,x\nq,y\n"), network);
  EXPECT_THAT(table.clustering, ElementsAre(0, 0, 1));
  EXPECT_THAT(table.notices, AllOf(mentions("leaves out 1 node"), mentions("\"q\"")));
  EXPECT_THROW(readClustering(folder.write("twice.csv", "node,cluster\na,x\na,y\n"), network), InputError);
}

TEST_F(EdgeTable, ReadingCanBeCancelled) {
  Control control;
  control.requestStop();
  EXPECT_THROW(readNetwork({folder.write("input", "a,b\n")}, {}, control), Cancelled);
}

}  // namespace
}  // namespace lamina::test
