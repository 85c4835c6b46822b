#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/read/build/draft.h"
#include "engine/io/read/table/roles.h"

namespace lamina::reading {

/// A graph whose nodes and edges carry named values, as in GraphML, GEXF and GML. Which value is the label,
/// the weight or the layer is decided once all are known.
class AttributedGraph {
 public:
  explicit AttributedGraph(Document& document) : document_(document), draft_(document) {}

  Draft& draft() { return draft_; }

  NodeId declareNode(std::string_view id, std::int64_t line);
  void setNodeValue(NodeId node, std::string_view name, std::string_view value);

  void addEdge(std::string_view source, std::string_view target, std::int64_t line);
  /// These two describe the edge that was added last. An empty time is open.
  void setEdgeValue(std::string_view name, std::string_view value);
  void addSpell(std::string_view start, std::string_view end, std::optional<double> weight = {});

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
    std::int32_t start;
    std::int32_t end;
    std::optional<double> weight;
  };
  /// The values of one name, by rising position of their node or link.
  using Values = std::vector<std::pair<std::size_t, std::string>>;

  void describeNodes();
  Roles chooseRoles();
  void chooseRole(ReadSetting setting, Role role, const std::string& doubt, Roles& roles) const;
  void addLinks(const Roles& roles);

  Document& document_;
  Draft draft_;
  std::vector<bool> declared_;
  NameIndex nodeNames_;
  std::vector<Values> nodeValues_;
  std::vector<Link> links_;
  NameIndex edgeNames_;
  std::vector<Values> edgeValues_;
  std::vector<Spell> spells_;
  std::vector<std::string> listedLayers_;
};

}  // namespace lamina::reading
