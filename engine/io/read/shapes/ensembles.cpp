// Finds the clusterings in a table: among other columns about the items, or in its rows.
#include <algorithm>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/sides.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kMetadataWords =
    "sex gender age batch sample site donor patient phase condition treatment tissue party origident "
    "ncountrna "
    "nfeaturerna ngenes ncounts degree indegree outdegree eccentricity triangles";

bool namesRuns(const Table& table) {
  return columnAmong(table, Roles(table.width(), Role::Skip), kRunWords) == 0;
}

// The votes are the columns with votes in words, or else with the codes of the last one. The first column of
// different texts names the voters, or else one of different numbers.
Roles withVotes(Table& table) {
  Roles roles(table.width(), Role::Attribute);
  const std::vector<NodeId> inspected = singletons(inspectedWidth(table));
  const bool inWords =
      std::ranges::any_of(inspected, [&](int column) { return holdsVotes(table.column(column)); });
  const ColumnProfile& last = table.column(inspected.back());
  for (const int column : inspected) {
    const ColumnProfile& profile = table.column(column);
    // Someone may have missed every vote.
    const bool isBlank = hasRole(roles, Role::Choice) && profile.distinct() <= 1;
    const bool isCoded = !inWords && profile.overlap(last) > 0 &&
                         profile.distinct() <= 2 * last.distinct() + 2 &&
                         !(column == 0 && profile.allDistinct());
    if (holdsVotes(profile) || isBlank || isCoded) roles[column] = Role::Choice;
  }
  for (const bool ofText : {true, false}) {
    for (const int column : inspected) {
      const ColumnProfile& profile = table.column(column);
      if (!hasRole(roles, Role::Member) && roles[column] == Role::Attribute && profile.allDistinct() &&
          profile.holdsText() == ofText)
        roles[column] = Role::Member;
    }
  }
  return withRemainingColumns(std::move(roles), table, Role::Choice);
}

}  // namespace

Roles guessItemRoles(Document& document) {
  Table& table = document.table();
  Roles roles = plainItemRoles(table);
  const int named = columnAmong(table, Roles(table.width(), Role::Skip), "id node item cell barcode name");
  if (named > 0 && !table.column(0).allDistinct() && table.column(named).allDistinct()) {
    roles[0] = Role::Clustering;
    roles[named] = Role::Member;
  }
  const std::vector<int> columns = columnsOf(roles, Role::Clustering);
  const auto isLabels = [&](int column) {
    return column >= kInspectedColumns || holdsLabels(table.column(column));
  };
  const auto isNamed = [&](int column) {
    return isClusteringName(table.columnName(column)) && isLabels(column);
  };
  const bool anyNamed = std::any_of(columns.begin(), columns.end(), isNamed);
  // Beside names and measurements, a column of few values is as likely to be one more of those.
  const bool onlyNamed = anyNamed && !std::all_of(columns.begin(), columns.end(), isLabels);
  const auto describes = [&](int column) { return isNamedAs(table.columnName(column), kMetadataWords); };
  const bool anyUndescribed =
      std::ranges::any_of(columns, [&](int column) { return isLabels(column) && !describes(column); });
  for (const int column : columns) {
    const std::string word = keyword(table.columnName(column));
    const bool isMetadata = onlyNamed || (anyUndescribed && describes(column));
    if (isNamed(column) || (isLabels(column) && !isMetadata)) continue;
    const bool isName =
        isAmong(word, "label name") && !hasRole(roles, Role::Name) && table.column(column).allDistinct();
    roles[column] = isName ? Role::Name : Role::Attribute;
  }
  // Beside one vote in words, the other columns describe the voters.
  const auto isVote = [&](int column) {
    return column < kInspectedColumns && holdsVotes(table.column(column));
  };
  return !anyNamed && std::ranges::count_if(columns, isVote) == 1 ? withVotes(table) : roles;
}

Variants itemVariants(Document& document) {
  return {withVotes(document.table())};
}

Variants runVariants(Document& document) {
  Roles roles = withVotes(document.table());
  for (Role& role : roles) role = role == Role::Choice ? Role::Member : Role::Occasion;
  return {roles};
}

Roles guessRunRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Member);
  const bool hasCorner = !table.header().empty() && table.header()[0].empty();
  const bool beginsWithNames = table.column(0).holdsText() && !table.column(1).holdsText();
  if (table.width() > 1 && (hasCorner || beginsWithNames || namesRuns(table))) roles[0] = Role::Layer;
  return roles;
}

}  // namespace lamina::reading
