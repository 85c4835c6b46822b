// Infomap's multilayer, two-mode and state networks. Its plain ones are Pajek's.
#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/starred_sections.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kLayeredSections = "multilayer multiplex intra inter";
constexpr std::string_view kLinkSections = "links edges arcs bipartite";

class InfomapReader {
 public:
  explicit InfomapReader(Document& document) : document_(document), draft_(document) {}

  Draft read() {
    draft_.layersSorted = true;
    forEachStarredRow(document_, [&](const RowReader& row) {
      if (const std::string opened = starredSection(row); !opened.empty()) return open(opened, row);
      if (section_ == "vertices" || section_ == "nodes") return readVertex(row);
      if (section_ == "states") return readState(row);
      if (isAmong(section_, kLinkSections)) return readLink(row);
      if (section_ != "contexts") readLayeredLink(row);
    });
    for (NodeId node = 0; firstFeature_ && node < draft_.ids().size(); ++node) {
      if (parseCount(draft_.ids()[node]) >= firstFeature_) draft_.markSecondMode(node);
    }
    if (states_.size() > 0) document_.details = " whose links join the physical nodes of their states";
    return std::move(draft_);
  }

 private:
  void open(const std::string& section, const RowReader& row) {
    section_ = section;
    isLayered_ = isLayered_ || isAmong(section, kLayeredSections);
    isPlain_ = isPlain_ || isAmong(section, kLinkSections);
    if (isLayered_ && isPlain_) document_.fail(row, "a multilayer network has no links without a layer");
    if (!isAmong(section, kLayeredSections) && !isAmong(section, kLinkSections) &&
        !isAmong(section, "vertices nodes states contexts"))
      document_.fail(row, "Infomap has no such section");
    if (section != "bipartite") return;
    firstFeature_ = parseCount(row[1]);
    if (!firstFeature_) document_.fail(row, "the number of the second mode's first node is needed");
  }

  void readVertex(const RowReader& row) {
    const NodeId node = draft_.node(row[0]);
    if (document_.options().labelAttribute != "none") draft_.setLabel(node, vertexLabel(document_, row));
  }

  // A state's number, and that of its physical node.
  void readState(const RowReader& row) {
    if (row.size() < 2) document_.fail(row, "a state and its physical node are needed");
    if (!draft_.layers.empty()) document_.fail(row, "the states must come before the links");
    if (states_.add(row[0]) < physicalNodes_.size()) document_.fail(row, "the state is declared again");
    physicalNodes_.push_back(draft_.node(row[1]));
  }

  NodeId linkEnd(const RowReader& row, std::size_t at) {
    if (states_.size() == 0) return draft_.node(row[at]);
    const std::int32_t state = states_.find(row[at]);
    if (state < 0)
      document_.fail(row, inQuotes(row[at]) + " is none of the " + counted(states_.size(), "state"));
    return physicalNodes_[state];
  }

  // The weight that may follow `needed` values. Nothing if the row is skipped.
  std::optional<double> weightAfter(const RowReader& row, std::size_t needed) {
    if (row.size() < needed) {
      skipEdgeOrFail(document_, row.line(),
                     counted(needed, "value") + " are needed, in the row " + inQuotes(row.text()));
      return std::nullopt;
    }
    draft_.weighted = draft_.weighted || row.size() > needed;
    return row.size() > needed ? edgeWeight(document_, row[needed], row.line()) : 1;
  }

  void readLink(const RowReader& row) {
    const std::optional<double> weight = weightAfter(row, 2);
    if (weight) draft_.addEdge(draft_.layer(), signedEdge(linkEnd(row, 0), linkEnd(row, 1), *weight));
  }

  // *Intra: layer u v. *Inter: layer u layer. *Multilayer: layer u layer v.
  void readLayeredLink(const RowReader& row) {
    const std::size_t needed = section_.starts_with("multi") ? 4 : 3;
    const std::optional<double> weight = weightAfter(row, needed);
    if (!weight) return;
    const int layer = draft_.layer(row[0]);
    const int otherLayer = section_ == "intra" ? layer : draft_.layer(row[2]);
    const NodeId u = draft_.node(row[1]);
    const NodeId v = section_ == "inter" ? u : draft_.node(row[needed - 1]);
    if (layer == otherLayer) {
      draft_.addEdge(layer, signedEdge(u, v, *weight));
    } else {
      draft_.addInterLayerEdge(layer, u, otherLayer, v);
    }
  }

  Document& document_;
  Draft draft_;
  std::string section_ = "multilayer";
  bool isLayered_ = false;
  bool isPlain_ = false;
  std::optional<std::int64_t> firstFeature_;
  NameIndex states_;
  std::vector<NodeId> physicalNodes_;  ///< By state.
};

}  // namespace

Match matchInfomap(Document& document) {
  return matchIf(hasStarredSection(document.text(), std::string(kLayeredSections) + " states bipartite"));
}

Drafts readInfomap(Document& document) {
  return only(InfomapReader(document).read());
}

}  // namespace lamina::reading
