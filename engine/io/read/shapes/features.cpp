// Items with features, in a row each; and long tables with one value of a feature or a signal in a row.
#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "engine/io/read/build/neighbours.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// The values of one layer of a long table, by node and key.
struct ValueGrid {
  NameIndex keys;
  std::map<NodeId, std::vector<double>> ofNodes;
};

// A moment at the signal's mean adds nothing to its correlations.
void fillGapsWithMean(Signal& signal, Report& report) {
  double sum = 0;
  std::int64_t count = 0;
  for (const double value : signal.values) {
    if (std::isnan(value)) continue;
    sum += value;
    ++count;
  }
  report.tally(std::ssize(signal.values) - count, "value is missing and was taken for the mean of its signal",
               "values are missing and were taken for the means of their signals");
  for (double& value : signal.values)
    value = std::isnan(value) ? sum / static_cast<double>(std::max<std::int64_t>(count, 1)) : value;
}

Recording recordingOf(const ValueGrid& grid, bool areSignals, Report& report) {
  Recording recording;
  const std::vector<std::int32_t> order = naturalOrder(grid.keys.names());
  for (const auto& [node, values] : grid.ofNodes) {
    Signal& signal = recording.emplace_back(Signal{node});
    for (const std::int32_t key : order)
      signal.values.push_back(key < values.size() ? values[key] : std::nan(""));
    if (areSignals) fillGapsWithMean(signal, report);
  }
  return recording;
}

}  // namespace

Roles guessFeatureRoles(Document& document) {
  Table& table = document.table();
  Roles roles = guessSeriesRoles(document);
  for (int column = 0; column < roles.size(); ++column) {
    const bool namesItems =
        column == 0 && !table.header().empty() && isNamedAs(table.header()[0], kMemberWords);
    const bool isLabel =
        column < kInspectedColumns && isNamedAs(table.columnName(column), "class label target cluster group");
    roles[column] = namesItems                               ? Role::Member
                    : roles[column] == Role::Skip || isLabel ? Role::Attribute
                    : roles[column] == Role::Signal          ? Role::Feature
                                                             : roles[column];
  }
  for (int column = 0; column < inspectedWidth(table) && !hasRole(roles, Role::Member); ++column) {
    const ColumnProfile& profile = table.column(column);
    if (roles[column] == Role::Attribute && profile.holdsText() && profile.allDistinct() &&
        profile.filled() == table.sample().size())
      roles[column] = Role::Member;
  }
  const int member = columnOf(roles, Role::Member);
  if (member >= 0 && member < kInspectedColumns && !table.column(member).allDistinct() &&
      !hasRole(roles, Role::Layer))
    roles[member] = Role::Attribute;
  return roles;
}

Draft readFeatures(Document& document, const Roles& roles) {
  document.table().chooseDecimalMark(roles, Role::Feature);
  ShapedRows rows(document, roles);
  std::vector<Recording> views;
  std::set<std::pair<int, NodeId>> seen;
  while (rows.next()) {
    if (rows.skipsTotals()) continue;
    std::optional<std::vector<double>> values = rows.numbers(rows.columns(Role::Feature), true);
    if (!values) continue;
    const NodeId node = rows.node(Role::Member);
    const int layer = rows.layer();
    if (!seen.emplace(layer, node).second)
      document.fail(rows.row(), "the item " + inQuotes(rows.draft.shownName(node)) + " comes twice");
    views.resize(rows.draft.layers.size());
    views[layer].push_back({node, std::move(*values)});
  }
  return joinByFeatures(rows.finish(), std::move(views), document);
}

Roles guessValueRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  assignAmong(table, roles, kMemberWords, Role::Member);
  for (int column = 0; column < inspectedWidth(table) && !hasRole(roles, Role::Occasion); ++column) {
    const std::string name = table.columnName(column);
    const ColumnProfile& profile = table.column(column);
    if (roles[column] == Role::Skip && (profile.holdsTimes() || profile.holdsYears() || isTimeName(name)))
      roles[column] = Role::Occasion;
  }
  for (const int column : recurringColumns(table, 3)) {
    if (roles[column] != Role::Skip) continue;
    if (!hasRole(roles, Role::Member)) {
      roles[column] = Role::Member;
    } else if (!hasRole(roles, Role::Occasion) && !hasRole(roles, Role::Feature)) {
      roles[column] = table.column(column).holdsText() ? Role::Feature : Role::Occasion;
    } else if (table.column(column).holdsText() || isLayerName(table.columnName(column)) ||
               isPeriodName(table.columnName(column))) {
      const int member = columnOf(roles, Role::Member);
      const int key = std::max(columnOf(roles, Role::Occasion), columnOf(roles, Role::Feature));
      if (shareRepeated(table, {member, key, column}) < shareRepeated(table, {member, key}))
        roles[column] = Role::Layer;
    }
  }
  for (const bool ofFractions : {true, false}) {
    for (int column = 0; column < inspectedWidth(table) && !hasRole(roles, Role::Signal); ++column) {
      const ColumnProfile& profile = table.column(column);
      if (roles[column] == Role::Skip && (ofFractions ? profile.holdsMeasures() : profile.holdsAmounts()))
        roles[column] = Role::Signal;
    }
  }
  return roles;
}

Variants valueVariants(Document& document) {
  Roles roles = guessValueRoles(document);
  if (!hasRole(roles, Role::Member) || !hasRole(roles, Role::Feature)) return {};
  Roles swapped = roles;
  std::swap(swapped[columnOf(roles, Role::Member)], swapped[columnOf(roles, Role::Feature)]);
  return {roles, swapped};
}

Draft readValues(Document& document, const Roles& roles) {
  constexpr std::int64_t kMostValues = 200'000'000;
  document.table().chooseDecimalMark(roles, Role::Signal);
  ShapedRows rows(document, roles);
  const bool areSignals = !rows.has(Role::Feature);
  std::vector<ValueGrid> grids;
  while (rows.next()) {
    const std::optional<std::vector<double>> value = rows.numbers(rows.columns(Role::Signal), true);
    if (!value) continue;
    const NodeId node = rows.node(Role::Member);
    const int layer = rows.layer();
    grids.resize(rows.draft.layers.size());
    ValueGrid& grid = grids[layer];
    const std::size_t key = grid.keys.add(rows.joined(Role::Occasion) + "\n" + rows.joined(Role::Feature));
    std::vector<double>& values = grid.ofNodes[node];
    if (std::ssize(grids) * grid.keys.size() * std::ssize(grid.ofNodes) > kMostValues)
      refuseCount(kMostValues, "value", document.file().path);
    values.resize(std::max(values.size(), key + 1), std::nan(""));
    if (!std::isnan(std::exchange(values[key], value->front())))
      document.fail(rows.row(), inQuotes(rows.draft.shownName(node)) + " has a value for this already");
  }
  std::vector<Recording> recordings;
  recordings.reserve(grids.size());
  for (ValueGrid& grid : grids)
    recordings.push_back(recordingOf(std::exchange(grid, {}), areSignals, document.report()));
  return (areSignals ? correlate : joinByFeatures)(rows.finish(), std::move(recordings), document);
}

}  // namespace lamina::reading
