// Who was seen with whom, as a table of 0 and 1: individuals by groups, or groups by individuals.
#include <algorithm>
#include <cmath>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// The columns of presences get the role, and the others are skipped.
Roles presenceRoles(Table& table, Role role) {
  Roles roles(table.width(), Role::Skip);
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    const bool namesRows = column == 0 && !table.header().empty() && table.header()[0].empty();
    const bool isCount = profile.holdsNumbers() && profile.zeros() > 0 && !profile.allDistinct();
    if (!namesRows && (profile.holdsPresences() || isCount)) roles[column] = role;
  }
  roles = withRemainingColumns(std::move(roles), table, role);
  if (isTotal(table.columnName(table.width() - 1))) roles.back() = Role::Skip;
  return roles;
}

// The positions, among the columns with this role, that mark a presence. Nothing if the row is skipped.
std::optional<std::vector<std::int32_t>> presencesIn(ShapedRows& rows, Role role) {
  if (rows.skipsTotals()) return std::nullopt;
  std::vector<std::int32_t> present;
  for (std::int32_t at = 0; at < rows.columns(role).size(); ++at) {
    const std::string_view cell = rows.row()[rows.columns(role)[at]];
    if (cell.empty() || cell == "0") continue;
    const std::optional<double> value = parsePresence(cell);
    if (!value && isMissingNumber(cell)) {
      rows.tally("missing value was read as absent", "missing values were read as absent");
    } else if (!value || *value < 0) {
      rows.fault("the value " + inQuotes(cell) + " is neither 0, 1 nor a count");
      return std::nullopt;
    } else if (*value > 0) {
      if (*value != 1)
        rows.tally("value other than 0 and 1 was read as present",
                   "values other than 0 and 1 were read as present");
      present.push_back(at);
    }
  }
  return present;
}

}  // namespace

Roles guessMemberRoles(Document& document) {
  Table& table = document.table();
  Roles roles = presenceRoles(table, Role::Group);
  assignLayer(document, roles);
  const auto first = std::find(roles.begin(), roles.end(), Role::Skip);
  if (!assignAmong(table, roles, kMemberWords, Role::Member) &&
      first < std::find(roles.begin(), roles.end(), Role::Group))
    *first = Role::Member;
  std::replace(roles.begin(), roles.end(), Role::Skip, Role::Attribute);
  return roles;
}

Roles guessGroupRoles(Document& document) {
  Roles roles = presenceRoles(document.table(), Role::Member);
  assignTime(document.table(), roles);
  assignLayer(document, roles);
  return roles;
}

Roles guessTwoModeRoles(Document& document) {
  Roles roles = guessSeriesRoles(document);
  std::ranges::replace(roles, Role::Signal, Role::Weight);
  if (isTotal(document.table().columnName(roles.size() - 1))) roles.back() = Role::Skip;
  return roles;
}

Draft readTwoModes(Document& document, const Roles& roles) {
  Table& table = document.table();
  table.chooseDecimalMark(roles, Role::Weight);
  ShapedRows rows(document, roles);
  rows.draft.weighted = true;
  const std::vector<int>& columns = rows.columns(Role::Weight);
  // A row and a column of one name are two nodes.
  std::vector<NodeId> ofColumns;
  for (const int column : columns) {
    const NodeId node =
        ofColumns.emplace_back(rows.draft.node(columnNode(rows.draft.numberAt(std::ssize(ofColumns)))));
    if (!table.header().empty()) rows.draft.setLabel(node, table.columnName(column));
    rows.draft.markSecondMode(node);
    rows.draft.setAttribute("mode", node, "column");
  }
  while (rows.next()) {
    if (rows.skipsTotals()) continue;
    const std::optional<std::vector<double>> weights = rows.numbers(columns, true);
    if (!weights) continue;
    const NodeId node = rows.draft.node(
        rows.has(Role::Member) ? rows.joined(Role::Member) : rowNode(rows.draft.numberAt(rows.position())));
    rows.describe(node);
    rows.draft.setAttribute("mode", node, "row");
    const int layer = rows.layer();
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (std::isnan((*weights)[at])) {
        rows.tally("missing value was read as absent", "missing values were read as absent");
      } else if ((*weights)[at] != 0) {
        rows.add(layer, signedEdge(node, ofColumns[at], (*weights)[at]));
      }
    }
  }
  return rows.finish();
}

Draft readMembers(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  while (rows.next()) {
    const std::optional<std::vector<std::int32_t>> groups = presencesIn(rows, Role::Group);
    if (!groups) continue;
    const NodeId member = rows.node(Role::Member);
    const int layer = rows.layer();
    rows.draft.layers[layer].present.push_back(member);
    for (const std::int32_t group : *groups) rows.add(layer, membership(member, group));
  }
  return rows.finish(chosenAssociation(document.context()));
}

Draft readGroups(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  const std::vector<NodeId> members = rows.columnNodes(Role::Member);
  while (rows.next()) {
    const std::optional<std::vector<std::int32_t>> present = presencesIn(rows, Role::Member);
    if (!present) continue;
    const int layer = rows.layer();
    for (const std::int32_t at : *present) rows.add(layer, membership(members[at], rows.position()));
  }
  return rows.finish(chosenAssociation(document.context()));
}

}  // namespace lamina::reading
