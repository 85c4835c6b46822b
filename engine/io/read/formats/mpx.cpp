// The format of the multinet library.
#include <map>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/rows.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kMpxSections =
    "version type typemultiplex typemultilayer layers actors vertices nodes edges actorattributes "
    "vertexattributes nodeattributes edgeattributes";

class MpxReader {
 public:
  explicit MpxReader(Document& document) : document_(document), graph_(document) {}

  Draft read() {
    // Declarations may follow the rows that use them.
    forEachRow([&](const std::string& section, const RowReader& row) { declare(section, row); });
    graph_.draft().layersSorted = graph_.draft().layers.empty();
    forEachRow([&](const std::string& section, const RowReader& row) {
      if (section == "actors") readActor(row);
      if (section == "vertices" || section == "nodes") readVertex(row);
      if (section == "edges") readEdge(row);
    });
    return graph_.finish();
  }

 private:
  using Names = std::vector<std::string>;

  template <typename Visit>
  void forEachRow(const Visit& visit) {
    std::string section = "edges";
    for (RowReader row(document_.text(), {',', {}}); row.next();) {
      document_.reached(row.text());
      if (row[0].starts_with("--")) continue;
      if (!row[0].starts_with('#') || row.size() > 1) {
        visit(section, row);
        continue;
      }
      section = keyword(row[0].substr(0, row[0].find("--")));
      if (!isAmong(section, kMpxSections))
        document_.fail(row.line(), "multinet has no section " + inQuotes(row[0]));
      multilayer_ = multilayer_ || section == "typemultilayer";
    }
  }

  void need(const RowReader& row, std::size_t count) const {
    if (row.filledWidth() < count) document_.fail(row, counted(count, "value") + " are needed");
  }

  void declare(const std::string& section, const RowReader& row) {
    if (section == "type") multilayer_ = keyword(row[0]) == "multilayer";
    if (section == "layers" && document_.options().layerAttribute.empty()) graph_.draft().layer(row[0]);
    if (!section.ends_with("attributes")) return;
    need(row, 2);
    const std::string layer(row.filledWidth() > 2 ? row[0] : "");
    const std::string name(row[row.filledWidth() - 2]);
    if (section == "actorattributes") {
      actorAttributes_.push_back(name);
    } else if (section != "edgeattributes") {
      vertexAttributes_[layer].push_back(name + " (" + layer + ")");
    } else if (row.filledWidth() < 4 || row[0] == row[1]) {
      edgeAttributes_[layer].push_back(name);
    }
  }

  void setNodeValues(NodeId node, const Names& names, const RowReader& row, std::size_t first) {
    for (std::size_t at = 0; at < names.size() && first + at < row.size(); ++at) {
      if (row[first + at] != "NA") graph_.setNodeValue(node, names[at], row[first + at]);
    }
  }

  void readActor(const RowReader& row) {
    if (row[0].empty()) document_.fail(row.line(), "an actor has no name");
    setNodeValues(graph_.draft().node(row[0]), actorAttributes_, row, 1);
  }

  void readVertex(const RowReader& row) {
    need(row, 2);
    if (row[0].empty()) document_.fail(row.line(), "an actor has no name");
    Draft& draft = graph_.draft();
    const NodeId node = draft.node(row[0]);
    const int layer = draft.layer(row[1]);
    draft.layers[layer].present.push_back(node);
    setNodeValues(node, vertexAttributes_[std::string(row[1])], row, 2);
  }

  void readEdge(const RowReader& row) {
    std::size_t next = multilayer_ ? 4 : 3;
    if (row.filledWidth() < next) {
      return skipEdgeOrFail(document_, row.line(),
                            counted(next, "value") + " are needed, in the row " + inQuotes(row.text()));
    }
    const std::string_view target = row[multilayer_ ? 2 : 1];
    const std::string layer(row[multilayer_ ? 1 : 2]);
    if (Draft& draft = graph_.draft(); multilayer_ && row[3] != layer) {
      const int first = draft.layer(layer);
      draft.addInterLayerEdge(first, draft.node(row[0]), draft.layer(row[3]), draft.node(target));
      return;
    }
    graph_.addEdge(row[0], target, row.line());
    graph_.setEdgeValue("layer", layer);
    for (const std::string& owner : {layer, std::string()}) {
      for (const std::string& name : edgeAttributes_[owner]) {
        if (next >= row.size()) break;
        if (const std::string_view value = row[next++]; value != "NA") graph_.setEdgeValue(name, value);
      }
    }
    if (next < row.filledWidth()) {
      document_.report().tally(1, "edge has values that no attribute declares, which were skipped",
                               "edges have values that no attribute declares, which were skipped",
                               document_.place(row.line()));
    }
  }

  Document& document_;
  AttributedGraph graph_;
  bool multilayer_ = false;
  Names actorAttributes_;
  std::map<std::string, Names> vertexAttributes_;  ///< By layer.
  std::map<std::string, Names> edgeAttributes_;    ///< By layer; those of all layers are under "".
};

}  // namespace

Match matchMpx(Document& document) {
  if (document.file().extension() == "mpx") return Match::Yes;
  // "# Edges" above an edge list is a comment, so only multinet's own spelling counts.
  const std::string_view line = firstLine(document.text(), "-");
  return matchIf(line.size() > 2 && line[0] == '#' && line[2] >= 'A' && line[2] <= 'Z' && line[1] != ' ' &&
                 isAmong(keyword(line), kMpxSections) && contains(document.text(), "#EDGES"));
}

Drafts readMpx(Document& document) {
  return only(MpxReader(document).read());
}

}  // namespace lamina::reading
