#include <map>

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
      graph_ = std::make_unique<AttributedGraph>(document_);
      graphIds_.emplace_back(tag["id"]);
    } else if (graph_) {
      openInGraph(tag);
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "default" && !graph_) keys_[key_].fallback = text;
    if (!graph_) return;
    if (name == "NodeLabel" && !nodes_.empty() && !labelled_) {  // yEd.
      graph_->setNodeValue(nodes_.back(), "label", text);
      labelled_ = !trimmed(text).empty();
    } else if (name == "data") {
      closeData(text);
    } else if (name == "node" && !nodes_.empty()) {
      for (const auto& [id, key] : keys_) {
        if (key.forNodes && key.lastNode != nodes_.back())
          graph_->setNodeValue(nodes_.back(), key.name, key.fallback);
      }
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
  struct Key {
    std::string name;
    std::string fallback;
    bool forNodes = false;
    bool forEdges = false;
    NodeId lastNode = -1;  ///< The last that gave it a value.
  };

  void openKey(const XmlTag& tag) {
    key_ = tag["id"];
    const std::string_view owner = tag.find("for").value_or("all");
    keys_[key_] = {std::string(tag.find("attr.name").value_or(key_)), "", owner == "node" || owner == "all",
                   owner == "edge" || owner == "all"};
    if (keys_.size() > kMaxKeys)
      document_.fail(tag.line, "it declares more than " + counted(kMaxKeys, "attribute"));
  }

  void openInGraph(const XmlTag& tag) {
    if (tag.name == "node") {
      nodes_.push_back(graph_->declareNode(tag["id"], tag.line));
      labelled_ = false;
    } else if (tag.name == "edge") {
      inEdge_ = true;
      graph_->addEdge(tag["source"], tag["target"], tag.line);
      graph_->setEdgeValue("label", tag["label"]);  // TinkerPop.
      for (const auto& [id, key] : keys_) {
        if (key.forEdges) graph_->setEdgeValue(key.name, key.fallback);
      }
    } else if (tag.name == "hyperedge") {
      document_.report().tally(1, "hyperedge was skipped", "hyperedges were skipped",
                               document_.place(tag.line));
    } else if (tag.name == "data") {
      key_ = tag["key"];
      owner_ = tag.parent;
    }
  }

  void closeData(std::string_view text) {
    const auto key = keys_.find(key_);
    const std::string& name = key == keys_.end() ? key_ : key->second.name;
    if (owner_ == "edge") graph_->setEdgeValue(name, text);
    if (owner_ == "graph" && name == "layers") graph_->listLayers(text);
    if (owner_ != "node" || nodes_.empty()) return;
    graph_->setNodeValue(nodes_.back(), name, text);
    if (key != keys_.end()) key->second.lastNode = nodes_.back();
  }

  static constexpr std::size_t kMaxKeys = 10'000;

  Document& document_;
  std::map<std::string, Key> keys_;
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
