#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// The values of one attribute, each with the position of its node or edge.
using AttributeValues = std::vector<std::pair<std::size_t, std::string>>;
/// By name, the values of nodes or edges that state none.
using AttributeDefaults = std::map<std::string, std::string, std::less<>>;

/// The nodes of an AttributedGraph, and the choice of their label.
class AttributedNodes {
 public:
  /// `defaults` may be null.
  AttributedNodes(Document& document, Draft& draft, const AttributeDefaults* defaults)
      : document_(document), draft_(draft), defaults_(defaults) {}

  NodeId declare(std::string_view id, std::int64_t line);
  void setValue(NodeId node, std::string_view name, std::string_view value);
  /// Gives the draft its labels and attributes.
  void finish();

 private:
  AttributeValues& valuesOf(std::string_view name);
  void applyDefaults();
  bool addsToIds(const AttributeValues& values) const;
  std::string chooseLabel() const;

  Document& document_;
  Draft& draft_;
  const AttributeDefaults* defaults_;
  std::vector<bool> declared_;
  NameIndex names_;
  std::vector<AttributeValues> values_;
};

}  // namespace lamina::reading
