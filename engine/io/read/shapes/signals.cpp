// Signals over time, such as those of brain regions. The weight of a pair is their correlation.
#include <algorithm>
#include <cmath>
#include <set>

#include "engine/io/read/build/correlations.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"
#include "engine/model/instance.h"

namespace lamina::reading {
namespace {

// Such as 0, 1, 2 or 0.72, 1.44, 2.16.
bool countsTheRows(const Table& table) {
  std::vector<double> values;
  for (const HeadRow& row : table.head()) values.push_back(parseAnyNumber(row.cells[0]).value_or(0));
  if (values.size() < 3 || values[1] <= values[0]) return false;
  const double step = values[1] - values[0];
  return std::adjacent_find(values.begin(), values.end(), [&](double a, double b) {
           return std::abs(b - a - step) > step / 100;
         }) == values.end();
}

}  // namespace

Roles guessSignalRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  assignLayer(document, roles);
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const ColumnProfile& profile = table.column(column);
    const std::string word = table.header().empty() ? "-" : keyword(table.header()[column]);
    const bool isIndex = word.empty() || isAmong(word, "id index frame tr volume timepoint unnamed0") ||
                         isTimeName(word) || isPeriodName(word);
    const bool couldBeRegion = column > 2 && word.size() <= 2;  // Such as T and TR.
    if (roles[column] == Role::Skip && (!isIndex || couldBeRegion) &&
        (profile.holdsNumbers() || profile.filled() == 0) &&
        (column > 0 || (profile.filled() > 0 && !countsTheRows(table))))
      roles[column] = Role::Signal;
  }
  return withRemainingColumns(std::move(roles), table, Role::Signal);
}

Roles guessSeriesRoles(Document& document) {
  Roles roles = guessSignalRoles(document);
  const auto first = std::find_if(roles.begin(), roles.end(), [](Role role) { return role != Role::Layer; });
  if (first != roles.end() && *first == Role::Skip &&
      document.table().column(first - roles.begin()).filled() > 0)
    *first = Role::Member;
  return roles;
}

Draft readSignals(Document& document, const Roles& roles) {
  Table& table = document.table();
  table.chooseDecimalMark(roles, Role::Signal);
  ShapedRows rows(document, roles);
  const std::vector<NodeId> nodes = rows.columnNodes(Role::Signal);
  // A region outside the scan is blank throughout, which is no fault of any row.
  std::vector<bool> hasValues(nodes.size());
  for (RowReader row = table.rows();
       std::find(hasValues.begin(), hasValues.end(), false) != hasValues.end() && row.next();) {
    for (std::size_t at = 0; at < nodes.size(); ++at)
      hasValues[at] = hasValues[at] || !isGap(row[rows.columns(Role::Signal)[at]]);
  }
  std::vector<int> filled;
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    if (hasValues[at]) filled.push_back(rows.columns(Role::Signal)[at]);
  }
  std::vector<Recording> recordings;
  while (rows.next()) {
    const std::optional<std::vector<double>> values = rows.numbers(filled);
    if (!values) continue;
    const int layer = rows.layer();
    if (layer == recordings.size()) {
      rows.draft.checkRoomFor((layer + 1) * pairsAmong(std::ssize(nodes)));
      recordings.emplace_back();
      for (const NodeId node : nodes) recordings.back().push_back({node});
    }
    auto value = values->begin();
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      if (hasValues[at]) recordings[layer][at].values.push_back(*value++);
    }
  }
  return correlate(rows.finish(), std::move(recordings), document);
}

Draft readSeries(Document& document, const Roles& roles) {
  Table& table = document.table();
  table.chooseDecimalMark(roles, Role::Signal);
  ShapedRows rows(document, roles);
  const std::vector<int>& columns = rows.columns(Role::Signal);
  std::vector<Recording> recordings;
  std::set<std::pair<int, NodeId>> seen;
  while (rows.next()) {
    const bool isBlank =
        std::all_of(columns.begin(), columns.end(), [&](int column) { return isGap(rows.row()[column]); });
    const NodeId node = rows.node(Role::Member);
    std::optional<std::vector<double>> values = isBlank ? std::vector<double>() : rows.numbers(columns);
    if (!values) continue;
    const int layer = rows.layer();
    if (!seen.emplace(layer, node).second)
      document.fail(rows.row(), "the node " + inQuotes(rows.draft.shownName(node)) + " comes twice");
    recordings.resize(rows.draft.layers.size());
    recordings[layer].push_back({node, std::move(*values)});
  }
  return correlate(rows.finish(), std::move(recordings), document);
}

}  // namespace lamina::reading
