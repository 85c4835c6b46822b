// Finds the clusterings in a table: among other columns about the items, or in its rows.
#include <algorithm>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kMetadataWords =
    "sex gender age batch sample site donor patient phase condition treatment tissue origident ncountrna "
    "nfeaturerna ngenes ncounts degree indegree outdegree eccentricity triangles";

bool namesRuns(const Table& table) {
  return columnAmong(table, Roles(table.width(), Role::Skip), kRunWords) == 0;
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
  for (const int column : columns) {
    const std::string word = keyword(table.columnName(column));
    const bool isMetadata = onlyNamed || (anyNamed && isAmong(word, kMetadataWords));
    if (isNamed(column) || (isLabels(column) && !isMetadata)) continue;
    const bool isName =
        isAmong(word, "label name") && !hasRole(roles, Role::Name) && table.column(column).allDistinct();
    roles[column] = isName ? Role::Name : Role::Attribute;
  }
  return roles;
}

Proposal proposeItems(Document& document) {
  Table& table = document.table();
  if (table.header().size() < 2 || namesRuns(table)) return {};
  const Roles roles = guessItemRoles(document);
  if (!hasRole(roles, Role::Member) || !table.column(columnOf(roles, Role::Member)).allDistinct()) return {};
  std::vector<std::string> names;
  bool anyNamed = false;
  for (const int column : columnsOf(roles, Role::Clustering)) {
    const std::string& name = table.header()[column];
    names.push_back(inQuotes(name));
    anyNamed = anyNamed || isClusteringName(name) ||
               (table.width() == 2 && isAmong(keyword(name), "group class label"));
  }
  if (!anyNamed) return {};
  return {
      "it names each item once", {{"clusterings", "the clusters are those in " + listed(names, 3)}}, true};
}

Roles guessRunRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Member);
  const bool hasCorner = !table.header().empty() && table.header()[0].empty();
  const bool beginsWithNames = table.column(0).holdsText() && !table.column(1).holdsText();
  if (table.width() > 1 && (hasCorner || beginsWithNames || namesRuns(table))) roles[0] = Role::Layer;
  return roles;
}

Proposal proposeRuns(Document& document) {
  constexpr std::size_t kLeastItems = 6;
  Table& table = document.table();
  Proposal votes = proposeWideVotes(document);
  if (!votes.candidates.empty() && votes.candidates[0].shape == "runs") return votes;
  const std::vector<int> items = columnsOf(guessRunRoles(document), Role::Member);
  if (items.size() < (namesRuns(table) ? 3 : kLeastItems) || table.head().size() < 2) return {};
  for (const HeadRow& row : table.head()) {
    ColumnProfile labels;
    for (std::size_t column = items[0]; column < row.cells.size(); ++column) labels.add(row.cells[column]);
    if (!holdsLabels(labels)) return {};
  }
  // Labels that are numbered by first appearance give the first item the same one in every run.
  const bool startsAlike = table.header().empty() && table.column(items[0]).distinct() == 1;
  const bool isWide =
      table.rowCount(items.size()) < items.size() && !isClusteringName(table.columnName(items.back()));
  if (!namesRuns(table) && !isWide && !startsAlike) return {};
  Proposal proposal{"it holds labels that come again both along its rows and down its columns",
                    {{"runs", "a row is a clustering of " + counted(items.size(), "item")},
                     {"clusterings", "a row is an item and each column a clustering"}}};
  if (namesRuns(table) && table.column(0).allDistinct()) {
    proposal.why = "its first column is " + columnTitle(table, 0);
    proposal.sure = true;
    return proposal;
  }
  return votes.candidates.empty() ? proposal : votes;
}

}  // namespace lamina::reading
