// A row for each layer, with one half of its symmetric matrix written out row by row.
#include <algorithm>
#include <cmath>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/text/text.h"
#include "engine/model/instance.h"

namespace lamina::reading {
namespace {

enum class Half { Lower, Upper };

// The n that has so many pairs, or 0.
NodeId nodesWithPairs(std::size_t pairs) {
  const auto nodes =
      static_cast<NodeId>(std::lround((1 + std::sqrt(1 + 8.0 * static_cast<double>(pairs))) / 2));
  return pairs > 0 && pairsAmong(nodes) == pairs ? nodes : 0;
}

// A diagonal that was written too has one value throughout, and is skipped.
Roles triangleRoles(Document& document, Half half) {
  Roles roles = guessSeriesRoles(document);
  std::ranges::replace(roles, Role::Member, Role::Layer);
  std::ranges::replace(roles, Role::Signal, Role::Weight);
  const std::vector<int> columns = columnsOf(roles, Role::Weight);
  const NodeId side = nodesWithPairs(columns.size()) - 1;
  if (side < 1) return {};
  std::vector<int> diagonal;
  diagonal.reserve(side);
  for (NodeId node = 0; node < side; ++node)
    diagonal.push_back(columns[half == Half::Lower ? pairsAmong(node + 2) - 1
                                                   : columns.size() - pairsAmong(side - node + 1)]);
  const Cells& first = document.table().head().front().cells;
  const auto isAsFirst = [&](int column) {
    return column < first.size() && first[column] == first[diagonal[0]];
  };
  if (side > 2 && std::ranges::all_of(diagonal, isAsFirst)) {
    for (const int column : diagonal) roles[column] = Role::Skip;
  }
  return roles;
}

Draft readTriangles(Document& document, const Roles& roles, Half half) {
  document.table().chooseDecimalMark(roles, Role::Weight);
  ShapedRows rows(document, roles);
  const std::vector<int>& columns = rows.columns(Role::Weight);
  const NodeId nodes = nodesWithPairs(columns.size());
  if (nodes == 0)
    document.fail(0, counted(std::ssize(columns), "weight") + " fill no triangle, which has n (n − 1) / 2");
  for (NodeId node = 0; node < nodes; ++node) rows.draft.node(rows.draft.numberAt(node));
  rows.draft.weighted = rows.draft.fromMatrix = rows.draft.numberedByPosition = rows.draft.computedPairs =
      true;
  while (rows.next()) {
    const std::optional<std::vector<double>> weights = rows.numbers(columns, true);
    if (!weights) continue;
    const int layer = rows.draft.layer(std::to_string(rows.position() + 1));
    if (rows.has(Role::Layer)) rows.draft.layers[layer].name = rows.joined(Role::Layer);
    auto weight = weights->begin();
    for (NodeId u = 0; u < nodes; ++u) {
      for (NodeId v = half == Half::Lower ? 0 : u + 1; v < (half == Half::Lower ? u : nodes); ++v, ++weight) {
        if (std::isnan(*weight)) {
          rows.draft.layers[layer].unobserved.push_back({u, v});
        } else if (*weight != 0) {
          rows.add(layer, signedEdge(u, v, *weight));
        }
      }
    }
  }
  return rows.finish();
}

}  // namespace

Roles guessLowerTriangleRoles(Document& document) {
  return triangleRoles(document, Half::Lower);
}

Roles guessUpperTriangleRoles(Document& document) {
  return triangleRoles(document, Half::Upper);
}

Draft readLowerTriangles(Document& document, const Roles& roles) {
  return readTriangles(document, roles, Half::Lower);
}

Draft readUpperTriangles(Document& document, const Roles& roles) {
  return readTriangles(document, roles, Half::Upper);
}

}  // namespace lamina::reading
