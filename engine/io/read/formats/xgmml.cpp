// Cytoscape's XML. Networks within nodes and attributes are flattened into the outermost.
#include <map>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {
namespace {

class XgmmlReader : public XmlHandler {
 public:
  explicit XgmmlReader(Document& document) : graph_(document) {}

  void open(const XmlTag& tag) override {
    const bool refers = tag.find("href").has_value();  // To an element that is stated elsewhere.
    if (tag.name == "node") {
      nodes_.push_back(refers ? kNone : graph_.declareNode(tag.find("id").value_or(tag["label"]), tag.line));
      if (!refers) labels_.emplace(tag["id"], tag["label"]);
      describeNode("label", tag["label"]);
      describeNode("name", tag["name"]);
    } else if (tag.name == "edge") {
      inEdge_ = !refers;
      if (refers) return;
      graph_.addEdge(tag["source"], tag["target"], tag.line);
      graph_.setEdgeValue("weight", tag["weight"]);
      describeEdge(tag);
    } else if (tag.name == "att" && tag.parent == "node") {
      describeNode(tag["name"], tag["value"]);
    } else if (tag.name == "att" && tag.parent == "edge" && inEdge_) {
      graph_.setEdgeValue(tag["name"], tag["value"]);
    }
  }

  void close(std::string_view name, std::string_view) override {
    if (name == "node") nodes_.pop_back();
  }

  Draft finish() { return graph_.finish(); }

 private:
  static constexpr NodeId kNone = -1;

  void describeNode(std::string_view name, std::string_view value) {
    if (nodes_.back() != kNone) graph_.setNodeValue(nodes_.back(), name, value);
  }

  // Cytoscape labels an edge "a (pp) b", and the names may have brackets of their own.
  void describeEdge(const XmlTag& tag) {
    const std::string_view label = tag["label"];
    const std::string source = labels_[std::string(tag["source"])] + " (";
    const std::string target = ") " + labels_[std::string(tag["target"])];
    const bool namesEnds =
        label.size() >= source.size() + target.size() && label.starts_with(source) && label.ends_with(target);
    const std::size_t open = namesEnds ? source.size() - 2 : label.find(" (");
    const std::size_t end = namesEnds ? label.size() - target.size() : label.find(") ", open);
    if (end == std::string_view::npos) return graph_.setEdgeValue("label", label);
    graph_.setEdgeValue("interaction", label.substr(open + 2, end - open - 2));
  }

  std::map<std::string, std::string> labels_;  ///< By id.
  AttributedGraph graph_;
  std::vector<NodeId> nodes_;  ///< Those that are open.
  bool inEdge_ = false;
};

}  // namespace

Match matchXgmml(Document& document) {
  return matchIf(xmlRootName(document.text()) == "graph");
}

Drafts readXgmml(Document& document) {
  XgmmlReader reader(document);
  parseXml(document.text(), document.file().path, reader, document.context().control);
  return only(reader.finish());
}

}  // namespace lamina::reading
