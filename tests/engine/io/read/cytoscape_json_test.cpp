#include "tests/engine/io/read/reading.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using CytoscapeOrJson = Reading;

// Ann, Bo and Cy with two kinds of interaction, and Di, who has none.
std::vector<std::string> oneInteractionNetwork() {
  return {
      "Ann pd Bo\nBo pp Cy Ann\nDi\n",
      R"(<graph label="net" xmlns:xlink="http://www.w3.org/1999/xlink"><att name="name" value="net"/>
<node id="1" label="Ann"><graphics><att name="name" value="shape"/></graphics></node><node id="2" label="Bo"/>
<node id="3" label="Cy"/><node id="4" label="Di"><att><graph><node xlink:href="#1"/></graph></att></node>
<edge source="1" target="2" label="Ann (pd) Bo"/><edge source="2" target="3"><att name="interaction" value="pp"/></edge>
<edge source="2" target="1" label="Bo (pp) Ann"/></graph>)",
      R"({"data": {"name": "net"}, "elements": {"nodes": [{"data": {"id": "1", "name": "Ann"}, "position": {"x": 1}},
{"data": {"id": "2", "name": "Bo"}}, {"data": {"id": "3", "name": "Cy"}}, {"data": {"id": "4", "name": "Di"}}],
"edges": [{"data": {"source": "1", "target": "2", "interaction": "pd"}, "selected": false},
{"data": {"source": "2", "target": "3", "interaction": "pp"}}, {"data": {"source": "2", "target": "1", "interaction": "pp"}}]}})",
      R"({"links": [{"source": 0, "target": 1, "layer": "pd"}, {"source": 1, "target": 2, "layer": "pp"},
{"source": 1, "target": 0, "layer": "pp"}], "nodes": [{"name": "Ann"}, {"name": "Bo"}, {"name": "Cy"}, {"name": "Di"}]})",
      R"([{"data": {"id": "Ann"}}, {"data": {"id": "Bo"}}, {"data": {"id": "Cy"}}, {"data": {"id": "Di"}},
{"data": {"source": "Ann", "target": "Bo", "type": "pd"}}, {"data": {"source": "Bo", "target": "Cy", "type": "pp"}},
{"data": {"source": "Bo", "target": "Ann", "type": "pp"}}])",
      R"({"pd": {"nodes": ["Di"], "edges": [{"from": "\u0041nn", "to": "Bo"}]},
"pp": {"links": [{"source": {"id": "Bo", "x": 3}, "target": {"id": "Cy"}}, {"source": "Bo", "target": "Ann"}]}})",
      R"({"nodes": [{"id": 1, "name": "Ann"}, {"id": 2, "name": "Bo"}, {"id": 3, "name": "Cy"}, {"id": 4, "name": "Di"}],
"layers": [{"name": "pd", "links": [{"source": 1, "target": 2}]},
{"name": "pp", "links": [{"source": 2, "target": 3}, {"source": 2, "target": 1}]}]})",
      R"([{"graph": {"name": "pd"}, "nodes": {"Di": {}}, "links": [{"source": "Ann", "target": "Bo"}]},
{"name": "pp", "links": [{"source": "Bo", "target": "Cy"}, {"source": "Bo", "target": "Ann"}]}])"};
}

TEST_F(CytoscapeOrJson, AllAgree) {
  for (const std::string& text : oneInteractionNetwork()) {
    ASSERT_EQ(error(text), "") << text;
    const Network network = read(text).network;
    EXPECT_EQ(edgesText(network), "pd: Ann-Bo 1; pp: Ann-Bo 1, Bo-Cy 1") << text;
    EXPECT_THAT(network.nodes, ElementsAre("Ann", "Bo", "Cy", "Di")) << text;
  }
}

TEST_F(CytoscapeOrJson, MarkupThatIsCutAnywhereIsRefused) {
  for (const std::string& text : oneInteractionNetwork()) {
    for (std::size_t length = 20; text[0] != 'A' && length < text.size(); length += 7)
      EXPECT_NE(error(text.substr(0, length)), "") << text.substr(0, length);
  }
}

TEST_F(CytoscapeOrJson, SifHasSpacesBesideTabsAndNumbersAsWeights) {
  const auto sif = [&](const std::string& text) {
    return edgesText(readNetwork({folder.write("n.sif", text)}).network);
  };
  EXPECT_EQ(sif("Ann Lee\tbinds to\tBo\nBo\tbinds to\tAnn Lee\n"), "Ann Lee-Bo 1");
  EXPECT_EQ(sif("a 0.5 b c\nb -1 c\n"), "a-b 0.5, a-c 0.5, b-c -1");
  EXPECT_EQ(sif("source\tinteraction\ttarget\n1\tx\t2\t3\n"), "1-2 1, 1-3 1");
  EXPECT_EQ(sif("a x b 0.5\nb x c 2\n"), "a-b 0.5, b-c 2");
  EXPECT_THAT(error("a pp b\nb pp\n", {.format = "sif"}), HasSubstr("line 2"));
}

TEST_F(CytoscapeOrJson, JsonKeepsLongIdsAndTuples) {
  EXPECT_EQ(edges(R"({"links": [{"source": 12345678901234567891, "target": [0, "a"], "weight": 1e-3}]})"),
            "(0, a)-12345678901234567891 0.001");
}

TEST_F(CytoscapeOrJson, OtherJsonIsRefusedWithItsCause) {
  EXPECT_THAT(error("{'nodes': [], 'directed': False}"), HasSubstr("json.dump"));
  EXPECT_THAT(error(R"({"nodes": [{"id": 1}], "adjacency": [[]]})"), HasSubstr("without a list"));
  EXPECT_THAT(error("{\"links\": [\n{\"source\": 1,, }]}"), AllOf(HasSubstr("line 2"), HasSubstr("damaged")));
  EXPECT_THAT(error("{\"links\": [\n\n{\"source\": 1}]}"), AllOf(HasSubstr("line 3"), HasSubstr("lacks")));
  EXPECT_THAT(error(R"({"links": [[1, 2]]})"), HasSubstr("not a [list]"));
}

}  // namespace
}  // namespace lamina::test
