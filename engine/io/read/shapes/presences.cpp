// Who was seen with whom, as a table of 0 and 1: individuals by groups, or groups by individuals.
#include <algorithm>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr int kLeastPresenceColumns = 3;

bool isTotal(std::string_view name) {
  return isAmong(keyword(name), "total totals sum");
}

// Of the numbers beside the first column. Abundances and visits are mostly 0, as labels of clusters are not.
double shareOfZeros(Table& table) {
  double zeros = 0;
  double filled = 0;
  for (int column = 1; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    if (profile.hasNegatives()) return 0;
    zeros += profile.zeros();
    filled += profile.holdsNumbers() ? profile.filled() : 0;
  }
  return zeros == 0 ? 0 : zeros / filled;
}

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
  if (isTotal(rows.row()[0])) {
    rows.tally("row of totals was skipped", "rows of totals were skipped");
    return std::nullopt;
  }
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

Proposal proposePresences(Document& document) {
  Table& table = document.table();
  if (table.width() < kLeastPresenceColumns || table.head().size() < 3) return {};
  int binary = 0;
  int clusterings = 0;
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    binary += profile.filled() > 0 && profile.holdsPresences() ? 1 : 0;
    clusterings += isClusteringName(table.columnName(column)) ? 1 : 0;
  }
  const Roles roles = presenceRoles(table, Role::Group);
  const int marked =
      static_cast<int>(std::count(roles.begin(), roles.begin() + inspectedWidth(table), Role::Group));
  const bool isBinary =
      binary >= kLeastPresenceColumns && 2 * binary > inspectedWidth(table) && 4 * binary >= 3 * marked;
  const bool isSparse =
      marked > kLeastPresenceColumns && 4 * marked >= 3 * inspectedWidth(table) && shareOfZeros(table) > 0.5;
  // Without a header, two columns before the marks are the ends of edges.
  const bool followsPair = table.header().empty() && roles[0] == Role::Skip && roles[1] == Role::Skip;
  if ((!isBinary && !isSparse) || followsPair || 2 * clusterings >= marked) return {};

  const std::string columns = grouped(std::count(roles.begin(), roles.end(), Role::Group));
  Proposal proposal{isBinary ? "it is a table of 0 and 1" : "it is a table of counts that are mostly 0",
                    {{"members", "a row is an individual and the " + columns + " columns are groups"},
                     {"groups", "a row is a group and the " + columns + " columns are individuals"}}};
  const bool namesRows = table.column(0).holdsText() && table.column(0).allDistinct();
  if (!namesRows && !table.header().empty()) std::swap(proposal.candidates[0], proposal.candidates[1]);
  for (Candidate& votes : proposeWideVotes(document).candidates)
    proposal.candidates.push_back(std::move(votes));
  if ((roles[0] != Role::Skip || table.column(0).allDistinct()) && shareOfZeros(table) < 0.8)
    proposal.candidates.push_back(
        {"clusterings", "each column is a clustering, in which 0 is a cluster too"});
  return proposal;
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
