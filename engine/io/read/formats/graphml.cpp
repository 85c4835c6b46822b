#include <map>
#include <utility>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {
namespace {

// Each outermost graph is a network. Graphs inside nodes are flattened into it.
class GraphMlReader : public XmlHandler {
 public:
  explicit GraphMlReader(Document& document) : document_(document) {}

  void open(const XmlTag& tag) override {
    if (tag.name == "key") {
      openKey(tag);
    } else if (tag.name == "graph" && tag.parent == "graphml") {
      graph_ = std::make_unique<AttributedGraph>(document_, &defaults_);
      if (graphIds_.size() >= kMaxLayers) refuseCount(kMaxLayers, "graph", document_.file().path, tag.line);
      graphIds_.emplace_back(tag["id"]);
    } else if (graph_) {
      openInGraph(tag);
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "default" && !graph_) setDefault(trimmed(text));
    if (!graph_) return;
    if (name == "NodeLabel") {
      addDrawnLabel(text);
    } else if (name == "data") {
      closeData(text);
    } else if (name == "node" && !nodes_.empty()) {
      nodes_.pop_back();
    } else if (name == "graph" && nodes_.empty() && !inEdge_) {
      drafts_.push_back(std::exchange(graph_, nullptr)->finish());
    } else if (name == "edge") {
      inEdge_ = false;
    }
  }

  Drafts drafts() {
    if (drafts_.empty()) document_.fail(0, "the file holds no graph");
    for (std::size_t at = 0; drafts_.size() > 1 && at < drafts_.size(); ++at)
      drafts_[at].name = graphIds_[at].empty() ? "graph " + std::to_string(at + 1) : graphIds_[at];
    return std::move(drafts_);
  }

 private:
  void openKey(const XmlTag& tag) {
    key_ = tag["id"];
    owner_ = tag.find("for").value_or("all");
    std::string_view name = tag.find("attr.name").value_or(key_);
    // multinet declares an attribute for each layer, as "work-work: weight".
    if (const std::size_t colon = name.rfind(": ");
        colon != std::string_view::npos && key_ == "e" + std::string(name))
      name.remove_prefix(colon + 2);
    names_[key_] = name;
    if (names_.size() > kMaxKeys) refuseCount(kMaxKeys, "attribute", document_.file().path, tag.line);
  }

  void setDefault(std::string_view value) {
    if (value.empty()) return;
    if (owner_ == "node" || owner_ == "all") defaults_.nodes[names_[key_]] = value;
    if (owner_ == "edge" || owner_ == "all") defaults_.edges[names_[key_]] = value;
  }

  // yEd's, whose text stands before the elements that place it.
  void addDrawnLabel(std::string_view text) {
    if (nodes_.empty() || labelled_) return;
    graph_->setNodeValue(nodes_.back(), "label", text);
    labelled_ = !trimmed(text).empty();
  }

  void openInGraph(const XmlTag& tag) {
    if (tag.name == "node") {
      nodes_.push_back(graph_->declareNode(tag["id"], tag.line));
      labelled_ = false;
    } else if (tag.name == "edge") {
      inEdge_ = true;
      graph_->addEdge(tag["source"], tag["target"], tag.line);
      graph_->setEdgeValue("label", tag["label"]);  // TinkerPop.
    } else if (tag.parent == "NodeLabel") {
      addDrawnLabel(tag.textBefore);
    } else if (tag.name == "hyperedge") {
      document_.report().tally(1, "hyperedge was skipped", "hyperedges were skipped",
                               document_.place(tag.line));
    } else if (tag.name == "data") {
      key_ = tag["key"];
      owner_ = tag.parent;
    }
  }

  void closeData(std::string_view text) {
    const auto key = names_.find(key_);
    const std::string& name = key == names_.end() ? key_ : key->second;
    if (owner_ == "edge") graph_->setEdgeValue(name, text);
    if (owner_ == "graph" && name == "layers") graph_->listLayers(text);
    if (owner_ == "node" && !nodes_.empty()) graph_->setNodeValue(nodes_.back(), name, text);
  }

  static constexpr std::size_t kMaxKeys = 10'000;

  Document& document_;
  std::map<std::string, std::string> names_;  ///< By key.
  AttributedGraph::Defaults defaults_;
  std::string key_;
  std::string owner_;
  std::unique_ptr<AttributedGraph> graph_;
  std::vector<NodeId> nodes_;  ///< Those that are open.
  bool inEdge_ = false;
  bool labelled_ = false;
  std::vector<std::string> graphIds_;
  Drafts drafts_;
};

}  // namespace

Match matchGraphMl(Document& document) {
  return matchIf(xmlRootName(document.text()) == "graphml");
}

Drafts readGraphMl(Document& document) {
  GraphMlReader reader(document);
  parseXml(document.text(), document.file().path, reader, document.context().control);
  return reader.drafts();
}

}  // namespace lamina::reading
