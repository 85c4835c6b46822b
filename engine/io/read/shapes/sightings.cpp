// Who was seen with whom, by name: a row for each individual in each group, or for each group.
#include <algorithm>
#include <map>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/name_lists.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// A group's number often starts again each day, so its time is part of its name. But where each member has
// a time of its own, that would leave all of them alone.
bool timesTellGroupsApart(Document& document, const Roles& roles) {
  const std::vector<int> times = columnsOf(roles, Role::Time);
  const std::vector<int> groups = columnsOf(roles, Role::Group);
  if (times.empty() || groups.empty()) return !times.empty();
  NameIndex timed;
  NameIndex untimed;
  std::int64_t rows = 0;
  for (RowReader row = document.table().rows(); row.next(); ++rows) {
    const std::string group = joinedCells(row, groups);
    untimed.add(group);
    timed.add(group + "\n" + joinedCells(row, times));
    document.context().control.throwIfStopped();
  }
  if (10 * (rows - timed.size()) >= rows - untimed.size()) return true;
  document.report().notice(
      document.file().name() +
      ": hardly two members of a group have the same time, so the groups go by their names alone.");
  return false;
}

int columnOfLists(Table& table) {
  for (int column = 0; column < std::min(inspectedWidth(table), 30); ++column) {
    const bool isNamed = isAmong(keyword(table.columnName(column)),
                                 "members individuals ids participants attendees authors composition names");
    const char separator =
        table.column(column).holdsText() || isNamed ? guessNameSeparator(table, column) : '\0';
    if (separator != 0 && (isNamed || (separator != ' ' && separator != ','))) return column;
  }
  return -1;
}

// The columns of a series such as id1, id2, id3, or else of the longest series under any name.
std::vector<int> numberedMembers(const Table& table) {
  std::map<std::string, std::vector<int>> series;
  for (int column = 0; column < table.header().size(); ++column) {
    const std::string stem = stemOf(table.header()[column]);
    if (stem != keyword(table.header()[column]))
      series[isAmong(stem, kMemberWords) ? "member" : stem].push_back(column);
  }
  std::vector<int> columns = series["member"];
  for (const auto& [stem, others] : series) {
    if (series["member"].empty() && others.size() > std::max<std::size_t>(columns.size(), 2))
      columns = others;
  }
  return columns;
}

}  // namespace

Roles guessSightingRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  if (!assignAmong(table, roles, kGroupWords, Role::Group))
    assignAmong(table, roles, kPlaceWords, Role::Group);
  assignAmong(table, roles, kMemberWords, Role::Member);
  assignTime(table, roles);
  assignLayer(document, roles);
  for (int column = 0; column < inspectedWidth(table) && !hasRole(roles, Role::Member); ++column) {
    if (roles[column] == Role::Skip && table.columnName(column).ends_with("ID") &&
        holdsLabels(table.column(column)))
      roles[column] = Role::Member;
  }
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    if (roles[column] != Role::Skip || profile.distinct() < 2 || !holdsLabels(profile)) continue;
    if (!hasRole(roles, Role::Member)) {
      roles[column] = Role::Member;
    } else if (!hasRole(roles, Role::Group)) {
      roles[column] = Role::Group;
    }
  }
  const int layer = columnOf(roles, Role::Layer);
  if (!hasRole(roles, Role::Group) && !hasRole(roles, Role::Time) && layer >= 0) roles[layer] = Role::Group;
  return roles;
}

Variants sightingVariants(Document& document) {
  Roles roles = guessSightingRoles(document);
  if (!hasRole(roles, Role::Member) || !hasRole(roles, Role::Group)) return {};
  Roles swapped = roles;
  std::swap(swapped[columnOf(roles, Role::Member)], swapped[columnOf(roles, Role::Group)]);
  return {roles, swapped};
}

Roles guessListRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  const int lists = columnOfLists(table);
  for (const int column : lists >= 0 ? std::vector{lists} : numberedMembers(table))
    roles[column] = Role::Member;
  const bool namesMembers = hasRole(roles, Role::Member);
  assignTime(table, roles);
  assignLayer(document, roles);
  if (namesMembers) return roles;
  // A first column that shares no name with the next ones names the group.
  const bool namesGroups =
      table.width() > 1 && table.column(0).allDistinct() &&
      table.column(0).overlap(table.column(1)) + table.column(0).overlap(table.column(2)) == 0;
  std::replace(roles.begin() + (namesGroups ? 1 : 0), roles.end(), Role::Skip, Role::Member);
  return roles;
}

Draft readSightings(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  const bool timed = timesTellGroupsApart(document, roles);
  const char separator = decideNameSeparator(document, rows.columns(Role::Member));
  NameIndex groups;
  while (rows.next()) {
    const std::string group = rows.joined(Role::Group);
    if (rows.has(Role::Group) && isGap(group)) {
      rows.fault("the group is missing");
      continue;
    }
    const std::int32_t key = groups.add(timed ? rows.joined(Role::Time) + "\n" + group : group);
    const int layer = rows.layer();
    for (const std::string_view name : namesIn(rows.cell(rows.columns(Role::Member)[0]), separator))
      rows.add(layer, membership(rows.draft.node(name), key));
  }
  return rows.finish(chosenAssociation(document.context()));
}

Draft readLists(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles, ShapedRows::Length::List);
  const char separator = decideNameSeparator(document, rows.columns(Role::Member));
  while (rows.next()) {
    const int layer = rows.layer();
    for (const int column : rows.columns(Role::Member)) {
      if (column >= rows.row().size()) break;
      for (const std::string_view name : namesIn(rows.cell(column), separator)) {
        if (name == "NA") {
          rows.tally("NA in a list was taken for a blank", "NAs in lists were taken for blanks");
        } else {
          rows.add(layer, membership(rows.draft.node(name), rows.position()));
        }
      }
    }
  }
  return rows.finish(chosenAssociation(document.context()));
}

}  // namespace lamina::reading
