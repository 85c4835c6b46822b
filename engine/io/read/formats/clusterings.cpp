// A row for each item and a column for each clustering, or the other way round. A clustering is a layer.
#include <algorithm>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/decide.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/sides.h"
#include "engine/io/read/table/ends.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

bool namesItsItems(const Table& table) {
  return !table.header().empty() &&
         isAmong(keyword(table.header()[0]),
                 " id item items node name sample cell gene object barcode index unnamed0");
}

bool beginsWithItems(Table& table) {
  return table.width() > 1 && (namesItsItems(table) || table.column(0).allDistinct());
}

}  // namespace

Match matchClusterings(Document& document) {
  Table& table = document.table();
  const Cells& header = table.header();
  const std::optional<EndColumns> ends = namedEnds(header);
  const bool namesEnds = ends && (!ends->byPattern || !namesItsItems(table) ||
                                  table.shareEqual(ends->source, ends->target) == 0);
  if (table.width() < 3 || table.head().size() < 2 || (header.empty() && table.width() < 6) || namesEnds)
    return Match::No;
  const int first = beginsWithItems(table) ? 1 : 0;
  if (first == 1 && !table.column(0).allDistinct()) return Match::No;
  const int last = static_cast<int>(std::min<std::size_t>(table.width(), 30));
  std::size_t roleNames = 0;
  for (int column = first; column < last; ++column) {
    if (table.column(column).filled() > 0 && !holdsLabels(table.column(column))) return Match::No;
    roleNames += !header.empty() && isRoleName(header[column]) ? 1 : 0;
  }
  // The two ends of edges share their values and are never equal; cluster labels often are.
  const double agreement = table.shareEqual(first, first + 1);
  const bool couldBeEnds = agreement < 0.05 && table.column(first).overlap(table.column(first + 1)) > 0;
  const bool isWide = last - first >= 6;
  if (!isWide && (couldBeEnds || (roleNames > 0 && !namesItsItems(table)) || (first == 0 && agreement < 0.2)))
    return Match::No;
  if (!namesItsItems(table) && hasPlainEnds(table)) return Match::No;
  if (header.empty())
    return couldBeEnds || table.column(first).holdsText() != table.column(last - 1).holdsText()
               ? Match::No
               : Match::Perhaps;
  return namesItsItems(table) || agreement >= 0.2 || (isWide && roleNames == 0) ? Match::Yes : Match::Perhaps;
}

Roles plainItemRoles(Table& table) {
  Roles roles(table.width(), Role::Clustering);
  if (beginsWithItems(table)) roles[0] = Role::Member;
  return roles;
}

Draft readItems(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  const bool addsUp = rows.has(Role::Choice);
  const std::vector<int>& columns = rows.columns(addsUp ? Role::Choice : Role::Clustering);
  if (addsUp) rows.draft.layer();
  for (const int column : rows.columns(Role::Clustering)) {
    const int layer = rows.draft.layer(std::to_string(column));
    rows.draft.layers[layer].name = document.table().columnName(column);
  }
  Sides sides(document, columns, !addsUp);
  while (rows.next()) {
    const NodeId expected = rows.draft.ids().size();
    const NodeId node = rows.node(Role::Member);
    if (node != expected)
      document.fail(rows.row(), "the item " + inQuotes(rows.joined(Role::Member)) + " comes twice");
    for (int at = 0; at < columns.size(); ++at) {
      if (const std::optional<std::int32_t> side = sides.of(rows.row()[columns[at]], rows))
        rows.add(addsUp ? 0 : at, membership(node, at, *side));
    }
  }
  return rows.finish(addsUp ? ObservationKind::Choices : ObservationKind::WholeLayer);
}

Draft readRuns(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  const bool addsUp = rows.has(Role::Occasion);
  rows.draft.layersSorted = addsUp;
  const std::vector<NodeId> items = rows.columnNodes(Role::Member);
  const std::vector<int>& columns = rows.columns(Role::Member);
  Sides sides(document, columns, !addsUp);
  while (rows.next()) {
    const int layer = addsUp ? rows.layer() : rows.draft.layer(std::to_string(rows.position()));
    if (!addsUp) {
      const std::string name = rows.joined(Role::Layer);
      rows.draft.layers[layer].name = name.empty() ? "run " + std::to_string(layer + 1) : name;
    }
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (const std::optional<std::int32_t> side = sides.of(rows.row()[columns[at]], rows))
        rows.add(layer, membership(items[at], rows.position(), *side));
    }
  }
  return rows.finish(addsUp ? ObservationKind::Choices : ObservationKind::WholeLayer);
}

Drafts readClusterings(Document& document) {
  return only(readItems(
      document, decideRoles(document, shapeNamed("clusterings"), {plainItemRoles(document.table())})));
}

}  // namespace lamina::reading
