// Who chose alike: a row for each occasion and member, with a vote, a side or a cluster.
#include <algorithm>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/sides.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

/// Up to this share of the rows may repeat a member on its occasion.
constexpr double kStrayRepeats = 0.05;

bool choosesClusters(const Table& table, const Roles& roles) {
  const std::string name = table.columnName(columnOf(roles, Role::Choice));
  return isClusteringName(name) || isAmong(keyword(name), "label class assignment");
}

std::vector<int> keyColumns(const Roles& roles) {
  std::vector<int> columns;
  for (int column = 0; column < roles.size(); ++column) {
    if (roles[column] != Role::Skip && roles[column] != Role::Choice) columns.push_back(column);
  }
  return columns;
}

// Adds the columns, such as k beside the method, without which a member would choose twice on one occasion.
void completeOccasion(Table& table, Roles& roles) {
  constexpr int kMostAdded = 4;
  for (int added = 0; added < kMostAdded; ++added) {
    std::vector<int> key = keyColumns(roles);
    double least = shareRepeated(table, key);
    int best = -1;
    key.push_back(0);
    for (int column = 0; column < std::min(inspectedWidth(table), 30) && least > kStrayRepeats; ++column) {
      const ColumnProfile& profile = table.column(column);
      if (roles[column] != Role::Skip || 2 * profile.distinct() > profile.filled()) continue;
      key.back() = column;
      const double repeated = shareRepeated(table, key);
      if (repeated >= least) continue;
      least = repeated;
      best = column;
    }
    if (best < 0) return;
    roles[best] = Role::Occasion;
  }
}

Roles namedChoiceRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  const bool namesOccasion = assignAmong(table, roles, kOccasionWords, Role::Occasion);
  assignAmong(table, roles, kChoiceWords, Role::Choice);
  assignAmong(table, roles, kMemberWords, Role::Member);
  if (!namesOccasion) assignAmong(table, roles, kRunWords, Role::Occasion);
  for (const std::string_view term : split(kTermWords, ' ')) assignAmong(table, roles, term, Role::Layer);
  assignLayer(document, roles);
  for (const int column : columnsOf(roles, Role::Layer)) {
    if (table.column(column).distinct() < 2) roles[column] = Role::Skip;
  }
  return roles;
}

Roles withLayerForEachOccasion(Roles roles) {
  std::replace(roles.begin(), roles.end(), Role::Occasion, Role::Layer);
  return roles;
}

// The skipped column with the most values, or the last one with the fewest.
int extremeColumn(Table& table, const Roles& roles, bool most) {
  int best = -1;
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    if (roles[column] != Role::Skip || profile.distinct() < 2 || profile.hasFractions()) continue;
    if (best < 0 || (profile.distinct() > table.column(best).distinct()) == most) best = column;
  }
  return best;
}

}  // namespace

Roles guessChoiceRoles(Document& document) {
  Table& table = document.table();
  Roles roles = namedChoiceRoles(document);
  for (const Role role : {Role::Member, Role::Choice}) {
    const int column = hasRole(roles, role) ? -1 : extremeColumn(table, roles, role == Role::Member);
    if (column >= 0) roles[column] = role;
  }
  completeOccasion(table, roles);
  return hasRole(roles, Role::Choice) && choosesClusters(table, roles) ? withLayerForEachOccasion(roles)
                                                                       : roles;
}

// The occasions as layers or added up, and where no header says which column has the members, either way
// round.
Variants choiceVariants(Document& document) {
  Table& table = document.table();
  Variants summed{guessChoiceRoles(document)};
  const Roles named = namedChoiceRoles(document);
  const std::vector<int> keys = recurringColumns(table, 2);
  if (keys.size() == 2 && !(hasRole(named, Role::Member) && hasRole(named, Role::Choice))) {
    for (const bool swapped : {false, true}) {
      Roles roles(table.width(), Role::Skip);
      roles[keys[0]] = swapped ? Role::Occasion : Role::Member;
      roles[keys[1]] = swapped ? Role::Member : Role::Occasion;
      const int choice = extremeColumn(table, roles, false);
      if (choice < 0) continue;
      roles[choice] = Role::Choice;
      summed.push_back(roles);
    }
  }
  Variants variants;
  for (const Roles& roles : summed) {
    const int occasion = columnOf(roles, Role::Occasion);
    if (occasion >= 0 && table.column(occasion).distinct() <= kComfortableLayers)
      variants.push_back(withLayerForEachOccasion(roles));
    variants.push_back(roles);
  }
  return variants;
}

Draft readChoices(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles);
  const int choice = columnOf(roles, Role::Choice);
  Sides sides(document, {choice}, choosesClusters(document.table(), roles));
  const bool addsUp = rows.has(Role::Occasion) || rows.has(Role::Time);
  NameIndex occasions;
  while (rows.next()) {
    const std::string occasion = rows.joined(Role::Occasion);
    if (isGap(occasion) && rows.has(Role::Occasion)) {
      rows.fault("the occasion is missing");
      continue;
    }
    const NodeId member = rows.node(Role::Member);
    const int layer = rows.layer();
    if (const std::optional<std::int32_t> side = sides.of(rows.cell(choice), rows))
      rows.add(layer, membership(member, occasions.add(rows.joined(Role::Time) + "\n" + occasion), *side));
  }
  return rows.finish(addsUp ? ObservationKind::Choices : ObservationKind::WholeLayer);
}

}  // namespace lamina::reading
