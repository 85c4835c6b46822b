#include <cmath>
#include <map>
#include <utility>

#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/gexf_times.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

class GexfReader : public XmlHandler {
 public:
  explicit GexfReader(Document& document) : document_(document), graph_(document, &defaults_) {}

  void open(const XmlTag& tag) override {
    if (tag.name == "attributes") {
      declaresForEdges_ = tag["class"] == "edge";
      declaresChanging_ = tag["mode"] == "dynamic";
    } else if (tag.name == "attribute") {
      declared_ = tag.find("title").value_or(tag["id"]);
      (declaresForEdges_ ? edgeTitles_ : nodeTitles_)[std::string(tag["id"])] = declared_;
      // The default of a changing weight gives way to an edge's own.
      if (declaresForEdges_ && declaresChanging_ && keyword(declared_) == "weight") declared_ = "weight";
    } else if (tag.name == "node") {
      nodes_.push_back({graph_.declareNode(tag["id"], tag.line), {}});
      graph_.setNodeValue(nodes_.back().first, "label", tag["label"]);
    } else if (tag.name == "edge") {
      openEdge(tag);
    } else if (tag.name == "attvalue") {
      openValue(tag);
    } else if (inEdge_ && (tag.name == "spell" || tag.name == "slice")) {
      const std::vector<Period> periods = gexfPeriods(tag);
      times_.spells.insert(times_.spells.end(), periods.begin(), periods.end());
      if (periods.empty()) times_.spells.emplace_back();
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "keywords") graph_.listLayers(text);
    if (name == "default" && !trimmed(text).empty())
      (declaresForEdges_ ? defaults_.edges : defaults_.nodes)[declared_] = trimmed(text);
    if (name == "edge" && std::exchange(inEdge_, false)) times_.addTo(graph_);
    if (name != "node" || nodes_.empty()) return;
    for (const auto& [title, value] : nodes_.back().second)
      graph_.setNodeValue(nodes_.back().first, title, value);
    nodes_.pop_back();
  }

  Draft finish() { return graph_.finish(); }

 private:
  using Values = std::map<std::string, std::string>;

  void openEdge(const XmlTag& tag) {
    inEdge_ = true;
    graph_.addEdge(tag["source"], tag["target"], tag.line);
    for (const std::string_view name : {"weight", "kind", "label"}) graph_.setEdgeValue(name, tag[name]);
    times_ = {gexfPeriods(tag), {}, !tag["weight"].empty()};
  }

  void openValue(const XmlTag& tag) {
    const std::string id(tag.find("for").value_or(tag["id"]));
    const Values& titles = inEdge_ ? edgeTitles_ : nodeTitles_;
    const std::string& title = titles.contains(id) ? titles.at(id) : id;
    const std::vector<Period> periods = gexfPeriods(tag);
    const bool weighs = inEdge_ && (id == "weight" || keyword(title) == "weight");
    if (weighs && !periods.empty()) {
      const double weight = edgeWeight(document_, tag["value"], tag.line).value_or(std::nan(""));
      for (const Period& period : periods) times_.weights.emplace_back(period, weight);
    } else if (!periods.empty()) {
      document_.report().tally(1, "attribute value that holds only for a time was skipped",
                               "attribute values that hold only for a time were skipped", inQuotes(title));
    } else if (inEdge_) {
      graph_.setEdgeValue(title, tag["value"]);
      times_.hasOwnWeight = times_.hasOwnWeight || weighs;
    } else if (!nodes_.empty()) {
      nodes_.back().second[title] = tag["value"];
    }
  }

  Document& document_;
  AttributedGraph::Defaults defaults_;
  AttributedGraph graph_;
  Values nodeTitles_;  ///< By id.
  Values edgeTitles_;
  bool declaresForEdges_ = false;
  bool declaresChanging_ = false;
  std::string declared_;
  std::vector<std::pair<NodeId, Values>> nodes_;  ///< Those that are open.
  bool inEdge_ = false;
  GexfEdgeTimes times_;
};

}  // namespace

Match matchGexf(Document& document) {
  return matchIf(xmlRootName(document.text()) == "gexf");
}

Drafts readGexf(Document& document) {
  GexfReader reader(document);
  parseXml(document.text(), document.file().path, reader, document.context().control);
  return only(reader.finish());
}

}  // namespace lamina::reading
