#include <map>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {
namespace {

struct GexfSpan {
  std::string_view start;
  std::string_view end;

  explicit GexfSpan(const XmlTag& tag) {
    start = tag.find("start").value_or(tag.find("startopen").value_or(tag["timestamp"]));
    end = tag.find("end").value_or(tag.find("endopen").value_or(tag["timestamp"]));
  }
  bool isTimed() const { return !start.empty() || !end.empty(); }
};

class GexfReader : public XmlHandler {
 public:
  explicit GexfReader(Document& document) : document_(document), graph_(document) {}

  void open(const XmlTag& tag) override {
    if (tag.name == "attributes") {
      declaring_ = tag["class"] == "edge" ? &edgeAttributes_ : &nodeAttributes_;
    } else if (tag.name == "attribute") {
      declared_ = tag["id"];
      declaring_->titles[declared_] = tag.find("title").value_or(declared_);
    } else if (tag.name == "node") {
      nodes_.push_back({graph_.declareNode(tag["id"], tag.line), nodeAttributes_.defaults});
      graph_.setNodeValue(nodes_.back().first, "label", tag["label"]);
    } else if (tag.name == "edge") {
      openEdge(tag);
    } else if (tag.name == "attvalue") {
      openValue(tag);
    } else if (inEdge_ && (tag.name == "spell" || tag.name == "slice")) {
      graph_.addSpell(GexfSpan(tag).start, GexfSpan(tag).end);
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "keywords") graph_.listLayers(text);
    if (name == "default" && declaring_->defaults.size() < 1000)
      declaring_->defaults[declaring_->title(declared_)] = text;
    if (name == "edge") inEdge_ = false;
    if (name != "node" || nodes_.empty()) return;
    for (const auto& [title, value] : nodes_.back().second)
      graph_.setNodeValue(nodes_.back().first, title, value);
    nodes_.pop_back();
  }

  Draft finish() { return graph_.finish(); }

 private:
  using Values = std::map<std::string, std::string>;
  struct Declarations {
    Values titles;  ///< By id.
    Values defaults;

    std::string title(const std::string& id) const { return titles.contains(id) ? titles.at(id) : id; }
  };

  void openEdge(const XmlTag& tag) {
    inEdge_ = true;
    graph_.addEdge(tag["source"], tag["target"], tag.line);
    for (const auto& [title, value] : edgeAttributes_.defaults) graph_.setEdgeValue(title, value);
    for (const std::string_view name : {"weight", "kind", "label"}) graph_.setEdgeValue(name, tag[name]);
    if (const GexfSpan span(tag); span.isTimed()) graph_.addSpell(span.start, span.end);
    // Version 1.3 lists times as <[1, 2]> and intervals as <[1, 2]; [4, 5]>.
    for (const std::string_view time : split(withoutBrackets(tag["timestamps"]), ',')) {
      if (!time.empty()) graph_.addSpell(time, time);
    }
    for (const std::string_view interval : split(tag["intervals"], ';')) {
      const std::vector<std::string_view> ends = split(withoutBrackets(interval), ',');
      if (ends.size() == 2) graph_.addSpell(ends[0], ends[1]);
    }
  }

  void openValue(const XmlTag& tag) {
    const std::string id(tag.find("for").value_or(tag["id"]));
    const std::string title = (inEdge_ ? edgeAttributes_ : nodeAttributes_).title(id);
    const GexfSpan span(tag);
    if (inEdge_ && span.isTimed() && (id == "weight" || keyword(title) == "weight")) {
      graph_.addSpell(span.start, span.end, document_.number(tag["value"], tag.line));
    } else if (span.isTimed()) {
      document_.report().tally(1, "attribute value that holds only for a time was skipped",
                               "attribute values that hold only for a time were skipped", inQuotes(title));
    } else if (inEdge_) {
      graph_.setEdgeValue(title, tag["value"]);
    } else if (!nodes_.empty()) {
      nodes_.back().second[title] = tag["value"];
    }
  }

  static std::string_view withoutBrackets(std::string_view text) {
    const std::size_t first = text.find_first_not_of("<[( ");
    const std::size_t last = text.find_last_not_of(">]) ");
    return first == std::string_view::npos || last == std::string_view::npos || last < first
               ? ""
               : text.substr(first, last + 1 - first);
  }

  Document& document_;
  AttributedGraph graph_;
  Declarations nodeAttributes_;
  Declarations edgeAttributes_;
  Declarations* declaring_ = &nodeAttributes_;
  std::string declared_;
  std::vector<std::pair<NodeId, Values>> nodes_;  ///< Those that are open.
  bool inEdge_ = false;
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
