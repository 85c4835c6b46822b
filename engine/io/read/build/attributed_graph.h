#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/read/build/attributed_nodes.h"
#include "engine/io/read/table/roles.h"

namespace lamina::reading {

/// A stretch of time as a file writes it. An empty start or end is open.
struct Period {
  std::string start;
  std::string end;
  bool excludesStart = false;
  bool excludesEnd = false;
};

/// A graph whose nodes and edges carry named values, as in GraphML, GEXF and GML. Which value is the label,
/// the weight or the layer is decided once all are known.
class AttributedGraph {
 public:
  struct Defaults {
    AttributeDefaults nodes;
    AttributeDefaults edges;
  };

  /// `defaults` must outlive it.
  explicit AttributedGraph(Document& document, const Defaults* defaults = nullptr)
      : document_(document),
        draft_(document),
        defaults_(defaults),
        nodes_(document, draft_, defaults != nullptr ? &defaults->nodes : nullptr) {}
  AttributedGraph(const AttributedGraph&) = delete;
  AttributedGraph& operator=(const AttributedGraph&) = delete;

  Draft& draft() { return draft_; }

  NodeId declareNode(std::string_view id, std::int64_t line) { return nodes_.declare(id, line); }
  void setNodeValue(NodeId node, std::string_view name, std::string_view value) {
    nodes_.setValue(node, name, value);
  }

  void addEdge(std::string_view source, std::string_view target, std::int64_t line);
  /// These two describe the edge that was added last. Without a weight, a spell has the edge's own, and with
  /// NaN it is skipped.
  void setEdgeValue(std::string_view name, std::string_view value);
  void addSpell(const Period& period, std::optional<double> weight = {});
  /// Says what an edge attribute is for, where the format tells and the name does not.
  void presume(std::string_view name, Role role) { presumed_.emplace_back(name, role); }

  /// Takes the order of the layers from a JSON list of names, as our exports hold. Ignores other text.
  void listLayers(std::string_view json);

  Draft finish();

 private:
  struct Link {
    NodeId u;
    NodeId v;
    std::int64_t line;
  };
  struct Spell {
    std::size_t link;
    Contact times;
    std::optional<double> weight;
  };
  class Cursor;

  std::string_view edgeDefault(int index) const;
  RoleGuess guessRoles() const;
  Roles chooseRoles();
  void chooseRole(ReadSetting setting, Role role, const std::string& doubt, Roles& roles) const;
  std::optional<Edge> statedEdge(const Link& link, Cursor& values) const;
  void addLinks(const Roles& roles);

  Document& document_;
  Draft draft_;
  const Defaults* defaults_;
  AttributedNodes nodes_;
  std::vector<Link> links_;
  bool describesLink_ = false;  ///< False while the last edge is one that was skipped.
  NameIndex edgeNames_;
  std::vector<AttributeValues> edgeValues_;
  std::vector<std::pair<std::string, Role>> presumed_;
  std::vector<Spell> spells_;
  std::vector<std::string> listedLayers_;
};

}  // namespace lamina::reading
