#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using GraphFile = Reading;

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long files are wrapped.
// One network in each format: Ann, Bo and Cy at work and at lunch, and Di, who has no edges.
std::vector<std::string> oneNetworkInEachFormat() {
  return {
      R"(<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="n" for="node" attr.name="name"/><key id="w" for="edge" attr.name="weight"><default>2</default></key>
<key id="l" for="edge" attr.name="layer"/><graph>
<edge source="0" target="1"><data key="l">lunch</data></edge>
<node id="0"><data key="n">Ann</data></node><node id="1"><data key="n">Bo</data></node>
<node id="2"><data key="n">Cy</data></node><node id="3"><data key="n">Di</data></node>
<edge source="1" target="2"><data key="w">-3</data><data key="l">work</data></edge></graph></graphml>)",
      R"(<gexf version="1.3"><graph><attributes class="edge"><attribute id="0" title="layer"/></attributes>
<nodes><node id="0" label="Ann"/><node id="1" label="Bo"/><node id="2" label="Cy"/><node id="3" label="Di"/></nodes>
<edges><edge source="0" target="1" weight="2"><attvalues><attvalue for="0" value="lunch"/></attvalues></edge>
<edge source="1" target="2" weight="-3"><attvalues><attvalue for="0" value="work"/></attvalues></edge></edges></graph></gexf>)",
      R"(Creator "hand" graph [ comment "a ] in
two lines" node [ id 0 label "&#65;nn" graphics [ x 1 ] ] node [ id 1 label "Bo" ] node [ id 2 label "Cy" ]
node [ id 3 label "Di" ] edge [ source 0 target 1 value 2 layer "lunch" ] edge [ source 1 target 2 value -3 layer "work" ] ])",
      "% note\n*Vertices 4\n1 \"Ann\" 0.1 0.2\n2 Bo\n3 \"Cy\"\n4 \"Di\"\n*Edges :1 \"lunch\"\n1 2 2 c "
      "Blue\n*Arcs :2 \"work\"\n2 3 -3\n",
      "*vertices 4\n1 Ann\n2 Bo\n3 Cy\n4 Di\n*edges :1 lunch\n*edges :2 work\n*edges\n1: 1 2 2\n2: 2 3 -3\n",
      "*Network lunch\n*Vertices 4\n1 Ann\n2 Bo\n3 Cy\n4 Di\n*Matrix\n0 2 0 0\n2 0 0 0\n0 0 0 0\n0 0 0 0\n"
      "*Network work\n*Vertices 2\n1 Bo\n2 Cy\n*Edges\n1 2 -3\n",
      "DL N=4 NM=2\nLABELS:\nAnn,Bo,Cy,Di\nMATRIX LABELS: lunch work\nDATA:\n0 2 0 0 2 0 0 0 0 0 0 0 0 0 0 "
      "0\n0 0 0 0 0 0 -3 0 0 -3 0 0 0 0 0 0\n",
      "dl n = 4, nm = 2, format = lowerhalf diagonal absent\nrow labels:\nAnn Bo \"Cy\" Di\nlevel "
      "labels:\nlunch work\ndata:\n2\n0 0\n0 0 0\n0\n0 -3\n0 0 0\n",
      "dl n=4 nm=2 format=edgelist1\nlabels embedded\nmatrix labels: lunch,work\ndata:\nAnn Bo 2\nDi\n!\nBo "
      "Cy -3\n",
      "-- note\n#TYPE\nmultiplex\n#LAYERS\nlunch,UNDIRECTED\nwork,DIRECTED\n#EDGE "
      "ATTRIBUTES\nweight,NUMERIC\n#ACTORS\nDi\n#EDGES\nAnn,Bo,lunch,2\nBo,Cy,work,-3\n",
      "#TYPE multilayer\n#EDGE "
      "ATTRIBUTES\nweight,NUMERIC\n#EDGES\nAnn,lunch,Bo,lunch,2\nBo,work,Cy,work,-3\nDi,lunch,Di,work,1\n",
      "*Vertices 4\n1 \"Ann\"\n2 \"Bo\"\n3 \"Cy\"\n4 \"Di\"\n*Multilayer\nlunch 1 lunch 2 2\nwork 2 work 3 "
      "-3\nlunch 1 work 1 1\n",
      "*Vertices 4\n1 Ann\n2 Bo\n3 Cy\n4 Di\n*Intra\n# layer u v w\nlunch 1 2 2\nwork 2 3 -3\n*Inter\nlunch "
      "1 work 0.4\n"};
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST_F(GraphFile, AllFormatsAgree) {
  for (const std::string& text : oneNetworkInEachFormat()) {
    ASSERT_EQ(error(text), "") << text;
    const Network network = read(text).network;
    EXPECT_EQ(edgesText(network), "lunch: Ann-Bo 2; work: Bo-Cy -3") << text;
    EXPECT_THAT(network.nodes, testing::ElementsAre("Ann", "Bo", "Cy", "Di")) << text;
  }
}

TEST_F(GraphFile, CutAnywhereItIsRefusedOrSound) {
  for (const std::string& text : oneNetworkInEachFormat()) {
    for (std::size_t length = 0; length < text.size(); ++length) {
      Control control;
      const ReadAttempt attempt =
          tryReadNetwork({folder.write("input", text.substr(0, length))}, {}, control);
      EXPECT_TRUE(attempt.error.empty() ? attempt.result.network.nodeCount() > 0
                                        : attempt.error.starts_with(folder / "input"))
          << text.substr(0, length);
    }
  }
}

TEST_F(GraphFile, AttributesCanBeChosen) {
  const std::string text = oneNetworkInEachFormat()[0];
  EXPECT_EQ(edges(text, {.layerAttribute = "none", .weightAttribute = "none", .labelAttribute = "none"}),
            "0-1 1, 1-2 1");
  EXPECT_THAT(error(text, {.layerAttribute = "colour"}),
              AllOf(HasSubstr("\"colour\""), HasSubstr("weight, layer")));
}

TEST_F(GraphFile, NodesThatShareALabelStayApart) {
  const ReadResult result =
      read("graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]");
  EXPECT_EQ(edgesText(result.network), "x (1)-x (2) 1");
  EXPECT_THAT(result.notices, mentions("share their labels"));
}

TEST_F(GraphFile, InterLayerEdgesAreCounted) {
  EXPECT_THAT(read(oneNetworkInEachFormat().back()).notices, mentions("1 inter-layer edge was skipped"));
  EXPECT_THAT(read("1 1 2 1 1\n2 1 3 1 1\n3 2 4 2 1\n1 1 1 2 1\n", {.format = "extended"}).notices,
              mentions("1 inter-layer edge"));
}

TEST_F(GraphFile, TimesBecomeLayers) {
  EXPECT_EQ(edges("*Vertices 3\n*Arcs\n1 2 5 [1,3]\n2 3 1 [2-*]\n"), "1: 1-2 5; 2: 2-3 1; 3: 1-2 5, 2-3 1");
  EXPECT_EQ(edges(R"(<gexf><graph mode="dynamic"><edges><edge source="a" target="b"><attvalues>
<attvalue for="weight" value="2" start="1" end="1"/><attvalue for="weight" value="7" start="2" end="2"/></attvalues>
<spells><spell start="1" end="2"/></spells></edge><edge source="b" target="c" start="2" end="2"/></edges></graph></gexf>)"),
            "1: a-b 2; 2: a-b 7, b-c 1");
}

TEST_F(GraphFile, PajekListsPartitionsAndSummaries) {
  const std::string project =
      "*Network both\n*Vertices 3\n*Edgeslist :1 x\n1 2 3\n*Arcslist :2 y\n2 3\n*Network sum\n*Vertices "
      "3\n*Edges\n1 2\n*Partition role.clu\n*Vertices 3\n1\n1\n2\n";
  const ReadResult result = read(project);
  EXPECT_EQ(edgesText(result.network), "x: 1-2 1, 1-3 1; y: 2-3 1");
  EXPECT_THAT(result.network.attributes, testing::ElementsAre(Attribute{"role", {"1", "1", "2"}}));
  EXPECT_THAT(result.notices, mentions("only \"both\""));
  EXPECT_EQ(read(project, {.network = "all"}).network.layers.size(), 3);
  EXPECT_THAT(error("*Vertices 2\n*Edges\n1 3\n"),
              AllOf(HasSubstr("line 3"), HasSubstr("none of the 2 vertices")));
}

TEST_F(GraphFile, DlMatricesAndListsWithEmbeddedLabels) {
  EXPECT_EQ(edges("dl n=3\nlabels embedded\ndata:\nx y z\nx 0 1 0\ny 1 0 1\nz 0 1 0\n"), "x-y 1, y-z 1");
  EXPECT_EQ(edges("dl n=3 format=nodelist1\ndata:\n1 2 3\n2\n"), "1-2 1, 1-3 1");
  EXPECT_EQ(edges("dl nr=1 nc=2\nrow labels: ann\ncol labels: tea jam\ndata:\n2 0\n"), "ann-tea 2");
  EXPECT_THAT(error("dl n=2\ndata:\n0 1\n1\n"), HasSubstr("the data ends"));
  EXPECT_THAT(error("dl n=2\ndata:\n0 1\n1 0\n0 1\n"), HasSubstr("line 5"));
}

TEST_F(GraphFile, AConfigurationFindsItsFilesOrNamesTheMissingOne) {
  folder.write("a.edges", "1 2 3\n");
  folder.write("places.txt", "nodeID nodeLabel\n1 Ann\n2 Bo\n");
  const std::string first = "data/x/a.edges;Work;C:\\data\\x\\places.txt\n";
  EXPECT_EQ(edges(first + "a.edges;Play;places.txt\n"), "Work: Ann-Bo 3; Play: Ann-Bo 3");
  EXPECT_THAT(error(first + "data/x/gone.edges;Play;places.txt\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("gone.edges")));
}

TEST_F(GraphFile, XmlLoadsNothingFromOutside) {
  const std::string other = folder.write("other.txt", "from outside");
  const std::string refusal =
      error("<!DOCTYPE graphml [<!ENTITY x SYSTEM \"" + other +
            "\">]><graphml><graph><node id=\"a\"><data key=\"k\">&x;</data></node></graph></graphml>");
  EXPECT_THAT(refusal, HasSubstr("loads none"));
}

TEST_F(GraphFile, HugeClaimsAndDeepNestingAreRefused) {
  for (const std::string text : {"*Vertices 2000000000\n", "DL N=999999999\nDATA:\n",
                                 "%%MatrixMarket matrix coordinate real general\n900000000 900000000 1\n"}) {
    EXPECT_THROW(read(text), TooLargeError) << text;
  }
  EXPECT_THAT(error("DL N=900000\nDATA:\n0 1\n"), HasSubstr("the data ends"));
  std::string xml = "<graphml>";
  std::string gml = "graph [ ";
  for (int depth = 0; depth < 500; ++depth) {
    xml += "<a>";
    gml += "a [ ";
  }
  EXPECT_THAT(error(xml), HasSubstr("nested deeper"));
  EXPECT_THAT(error(gml), HasSubstr("nested deeper"));
}

}  // namespace
}  // namespace lamina::test
