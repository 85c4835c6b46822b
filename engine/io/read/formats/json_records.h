#pragma once

#include <string>
#include <vector>

#include "engine/io/read/document.h"

namespace lamina::reading {

/// One node or edge. The members of its inner objects, such as Cytoscape's "data", count as its own.
struct JsonRecord {
  std::int64_t line = 0;
  std::vector<std::pair<std::string, std::string>> fields;

  /// Removes and returns the first of the space-separated `names` that it has. Empty if it has none.
  std::string take(std::string_view names);
  std::string_view operator[](std::string_view name) const;
};

/// An object with a list of nodes or of edges.
struct JsonGraph {
  std::string name;
  std::vector<JsonRecord> nodes;
  std::vector<JsonRecord> edges;
  bool listsEdges = false;
};

/// The graphs at any depth of the document. Throws InputError, with the line, if it is not JSON.
std::vector<JsonGraph> jsonGraphs(Document& document);

}  // namespace lamina::reading
