// The corners of the graph formats, each as its specification or its usual writer has it.
#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using Specified = Reading;

std::string gexfWith(const std::string& edges) {
  return "<gexf><graph mode='dynamic'><edges>" + edges + "</edges></graph></gexf>";
}

std::string repeatedText(const std::string& text, int count) {
  std::string all;
  for (int at = 0; at < count; ++at) {
    std::string numbered = text;
    if (const std::size_t mark = text.find('@'); mark != std::string::npos)
      numbered.replace(mark, 1, std::to_string(at));
    all += numbered;
  }
  return all;
}

TEST_F(Specified, LabelsAreSpelledAsMeant) {
  EXPECT_EQ(
      edges("<graphml><graph><node id='1'><data key='d'><y:NodeLabel>Ann<y:LabelModel><y:M/></y:LabelModel> "
            "</y:NodeLabel></data></node><node id='2'/><edge source='1' target='2'/></graph></graphml>"),
      "2-Ann 1");
  EXPECT_THAT(read(R"(graph [ node [ id 1 label "Zo&euml; &amp; &beta;&#x107; R&D; &#0;" ] ])").network.nodes,
              ElementsAre("Zoë & βć R&D; &#0;"));
  EXPECT_THAT(
      read("*Vertices 6\n1 \"A \"Red\" O\" 0.1 0.2 ic \"Light Blue\"\n2 \"B 5\" disk\"\n3 \"C \\\"x\\\" y\"\n"
           "4 \"D&#233;\"\n5 \"E\nlines\"\n6 \"F \"end\"\"\n")
          .network.nodes,
      ElementsAre("A \"Red\" O", "B 5\" disk", "C \"x\" y", "Dé", "E\nlines", "F \"end\""));
  EXPECT_THAT(error("*Vertices 2\n1 \"Ann\n2 \"Bo\"\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("never closed")));
  EXPECT_EQ(edges(R"(a b {'layer': 'l\'\xe9t\u00e9', 'weight': None})"
                  "\n"
                  R"(a c {'layer': 'z\\', 'weight': 2})"),
            "l'été: a-b 1; z\\: a-c 2");
}

TEST_F(Specified, AnUndefinedEntityMergesNoNodes) {
  const std::string graph = "<graphml><graph><edge source='Ren&e;' target='Ren'/></graph></graphml>";
  EXPECT_THAT(error("<?xml version='1.0'\n?>\n<!DOCTYPE graphml SYSTEM 'names.dtd'>\n" + graph),
              AllOf(HasSubstr("line 4"), HasSubstr("not defined")));
  EXPECT_EQ(edges("<!DOCTYPE graphml SYSTEM 'names.dtd' [<!ENTITY e 'é'>]>" + graph), "Ren-René 1");
}

TEST_F(Specified, TextMayStandAboveTheNetwork) {
  const ReadResult titled = read("Who helps whom\n\n*Vertices 2\n*Arcs\n1 2\n");
  EXPECT_EQ(edgesText(titled.network), "1-2 1");
  EXPECT_THAT(titled.notices, mentions("Who helps whom"));
  EXPECT_EQ(edges("directed 1\nlabel \"graph [\"\ngraph\n[ edge [ source 1 target 2 ] ]"), "1-2 1");
}

TEST_F(Specified, BookkeepingIsNoWeightAndMultinetNamesItsLayers) {
  EXPECT_EQ(edges("a b {'SUID': 71, 'root_index': -4}\nb c {'SUID': 75, 'root_index': -5}\n"),
            "a-b 1, b-c 1");
  EXPECT_EQ(
      edges("<graphml><key id='ex-x: weight' attr.name='x-x: weight'/><key id='ey-y: weight' "
            "attr.name='y-y: weight'/><graph>"
            "<edge source='a' target='b'><data key='e_type'>x</data><data key='ex-x: weight'>2</data></edge>"
            "<edge source='a' target='b'><data key='e_type'>y</data><data key='ey-y: weight'>3</data></edge>"
            "</graph></graphml>"),
      "x: a-b 2; y: a-b 3");
  EXPECT_EQ(edges("#EDGE ATTRIBUTES\nweight,NUMERIC\n#EDGES\na,b,x,2\nb,c,x,NA\n"), "a-b 2, b-c 1");
}

TEST_F(Specified, GexfEndsMayBeOpenOrInfinite) {
  EXPECT_EQ(edges(gexfWith("<edge source='a' target='b' start='1' endopen='3'/>"
                           "<edge source='b' target='c' startopen='1' end='3'/>")),
            "1: a-b 1; 2: a-b 1, b-c 1; 3: b-c 1");
  EXPECT_EQ(edges(gexfWith("<edge source='a' target='b' intervals='&lt;[2024-01-01, 2024-01-02)>'/>"
                           "<edge source='b' target='c' intervals='&lt;(2024-01-01, 2024-01-02]>'/>")),
            "2024-01-01: a-b 1; 2024-01-02: b-c 1");
  EXPECT_EQ(edges(gexfWith("<edge source='a' target='b' start='2.0' end='INF'/>"
                           "<edge source='b' target='c' start='-Infinity' end='1.0'/>")),
            "1: b-c 1; 2: a-b 1");
}

TEST_F(Specified, GexfWeightsChangeOnlyWithinTheSpells) {
  EXPECT_EQ(edges(gexfWith("<edge source='a' target='b'><attvalue for='weight' value='3' start='1' end='3'/>"
                           "<spell start='1' end='1'/><spell start='3' end='3'/></edge>"
                           "<edge source='b' target='c' weight='7' start='2' end='2'/>")),
            "1: a-b 3; 2: b-c 7; 3: a-b 3");
  EXPECT_EQ(edges(gexfWith("<edge source='a' target='b' weight='7' start='1' end='4'>"
                           "<attvalue for='weight' value='3' start='2' end='2'/>"
                           "<attvalue for='weight' value='5' start='3' end='3'/></edge>")),
            "1: a-b 7; 2: a-b 3; 3: a-b 5; 4: a-b 7");
}

TEST_F(Specified, PajekTimesAreToldFromParameters) {
  EXPECT_EQ(edges("*Vertices 3\n*Edges\n1 2 1 [1] l \"met\"\n2 3 4 c Red [2, 3]\n"),
            "1: 1-2 1; 2: 2-3 4; 3: 2-3 4");
  EXPECT_EQ(edges("*Vertices 3\n*Edges\n1 2 2 note [3]\n2 3 1 label [x]\n"), "1-2 2, 2-3 1");
}

TEST_F(Specified, TwoModesStayApartAndCanBeProjected) {
  for (const std::string text : {"dl nr=2 nc=2\nrow labels: a b\ncol labels: x y\ndata:\n1 1\n0 1\n",
                                 "dl nr=2 nc=2\nlabels embedded\ndata:\nx y\na 1 1\nb 0 1\n",
                                 "*Vertices 4 2\n1 a\n2 b\n3 x\n4 y\n*Matrix\n1 1\n0 1\n",
                                 "*Vertices 4\n1 a\n2 b\n3 x\n4 y\n*Bipartite 3\n1 3\n4 1\n2 4\n"}) {
    EXPECT_EQ(edges(text), "a-x 1, a-y 1, b-y 1") << text;
    EXPECT_EQ(edges(text, {.project = "first"}), "a-b 1") << text;
    EXPECT_EQ(edges(text, {.project = "second"}), "x-y 1") << text;
  }
  EXPECT_EQ(edges("dl nr=3 nc=3\nrow labels: a b c\ncol labels: c b a\ndata:\n0 5 0\n0 0 5\n0 0 0\n"),
            "a-b 5");
}

TEST_F(Specified, InfomapStatesStandForTheirPhysicalNodes) {
  const std::string states = "*Vertices 3\n1 a\n2 b\n3 c\n*States\n1 3\n2 1 \"a again\"\n3 1\n4 2\n*Links\n";
  EXPECT_EQ(edges(states + "1 2 2\n3 4 5\n"), "a-b 5, a-c 2");
  EXPECT_THAT(error(states + "1 9\n"), HasSubstr("none of the 4 states"));
}

TEST_F(Specified, MatrixMarketZerosAndSymmetries) {
  const std::string banner = "%%MatrixMarket matrix ";
  EXPECT_EQ(edges(banner + "coordinate real general\n3 3 3\n2 1 2.5\n1 2 2.5\n3 2 0\n"), "1-2 2.5");
  EXPECT_EQ(edges(banner + "coordinate real skew-symmetric\n2 2 1\n2 1 4\n"), "1-2 4/4");
  EXPECT_EQ(edges(banner + "coordinate real symmetric\n2 2 1\n2 1 4\n", {.directions = "mean"}), "1-2 4");
  EXPECT_EQ(edges(banner + "array real symmetric\n3 3\n0\n2\n0\n0\n-1\n0\n"), "1-2 2, 2-3 -1");
  EXPECT_THAT(error(banner + "array real general\n2 2\n0\n1\n1\n"), HasSubstr("ends before"));
}

TEST_F(Specified, NanIsRefusedOrSkippedInEveryFormat) {
  for (
      const std::string& text : std::vector<std::string>{
          "*Vertices 3\n*Arcs\n1 2 NaN\n2 3 4\n", "*Vertices 3\n*Matrix\n0 NaN 0\n0 0 4\n0 0 0\n",
          "*Intra\nx 1 2 nan\nx 2 3 4\n", "dl n=3 format=el1\ndata:\n1 2 NaN\n2 3 4\n",
          "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 nan\n2 3 4\n",
          "1 2 {'weight': nan}\n2 3 {'weight': 4}\n",
          "graph [ edge [ source 1 target 2 weight NAN ] edge [ source 2 target 3 weight 4 ] ]",
          gexfWith("<edge source='1' target='2' weight='NaN'/><edge source='2' target='3' weight='4'/>"),
          std::string(
              "<graphml><key id='weight'><default>4</default></key><graph><edge source='1' target='2'>") +
              "<data key='weight'>NaN</data></edge><edge source='2' target='3'/></graph></graphml>",
          R"({"links": [{"source": 1, "target": 2, "weight": NaN}, {"source": 2, "target": 3, "weight": 4}]})"}) {
    EXPECT_THAT(error(text), HasSubstr("--incomplete-rows skip")) << text;
    const ReadResult result = read(text, {.incompleteRows = "skip"});
    EXPECT_EQ(edgesText(result.network), "2-3 4") << text;
    EXPECT_THAT(result.notices, mentions("1 incomplete edge was skipped")) << text;
  }
}

TEST_F(Specified, DefaultsFillOnlyWhatIsNotStated) {
  const Network network =
      read(
          "<graphml><key id='k' for='node' attr.name='sex'><default>f</default></key><graph>"
          "<node id='a'/><node id='b'><data key='k'>m</data></node>"
          "<node id='c'><data key='k'/></node></graph></graphml>")
          .network;
  EXPECT_THAT(network.attributes, ElementsAre(Attribute{"sex", {"f", "m", ""}}));
}

TEST_F(Specified, LimitsHoldOverTheWholeInput) {
  EXPECT_THROW(read(repeatedText("*Network n@\n*Vertices 400000\n", 50)), TooLargeError);
  EXPECT_THROW(read("<graphml>" + repeatedText("<key id='k@' for='node'><default>x</default></key>", 9000) +
                    "<graph>" + repeatedText("<node id='n@'/>", 9000) + "</graph></graphml>"),
               TooLargeError);
  const std::string matrix = "%%MatrixMarket matrix coordinate real general\n600000 600000 0\n";
  EXPECT_THROW(readNetwork({folder.write("a.mtx", matrix), folder.write("b.mtx", matrix)}), TooLargeError);
}

}  // namespace
}  // namespace lamina::test
