#include "engine/io/read/shapes/column_words.h"

#include <algorithm>

#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

int rankOfName(std::string_view name, std::string_view words) {
  const std::string word = keyword(name);
  int rank = word.empty() ? -1 : rankAmong(word, words);
  for (const std::string_view ending : {"id", "no", "nr", "num", "number", "name", "code", "label"}) {
    if (rank < 0 && word.size() > ending.size() && word.ends_with(ending))
      rank = rankAmong(word.substr(0, word.size() - ending.size()), words);
  }
  return rank;
}

}  // namespace

bool isNamedAs(std::string_view name, std::string_view words) {
  return rankOfName(name, words) >= 0;
}

int inspectedWidth(const Table& table) {
  return static_cast<int>(std::min<std::size_t>(table.width(), kInspectedColumns));
}

Roles withRemainingColumns(Roles roles, const Table& table, Role role) {
  roles.resize(inspectedWidth(table));
  roles.resize(table.width(), role);
  return roles;
}

int columnAmong(const Table& table, const Roles& roles, std::string_view words) {
  int best = -1;
  int bestRank = 0;
  for (int column = 0; column < inspectedWidth(table) && !table.header().empty(); ++column) {
    const int rank = roles[column] == Role::Skip ? rankOfName(table.header()[column], words) : -1;
    if (rank < 0 || (best >= 0 && rank >= bestRank)) continue;
    best = column;
    bestRank = rank;
  }
  return best;
}

bool assignAmong(const Table& table, Roles& roles, std::string_view words, Role role) {
  const int column = columnAmong(table, roles, words);
  if (column >= 0) roles[column] = role;
  return column >= 0;
}

void assignTime(Table& table, Roles& roles) {
  if (Roles split = roles;
      assignAmong(table, split, "year", Role::Time) && assignAmong(table, split, "month", Role::Time)) {
    if (assignAmong(table, split, "day", Role::Time)) {
      const int clock = columnAmong(table, split, "time hour");
      if (clock >= 0 && table.column(clock).holdsMoments()) split[clock] = Role::Time;
    }
    roles = std::move(split);
  }
  for (int column = 0; column < inspectedWidth(table) && !hasRole(roles, Role::Time); ++column) {
    if (roles[column] != Role::Skip) continue;
    const ColumnProfile& profile = table.column(column);
    if (profile.holdsMoments() || (isTimeName(table.columnName(column)) && profile.holdsAmounts()))
      roles[column] = Role::Time;
  }
}

void assignLayer(Document& document, Roles& roles) {
  Table& table = document.table();
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const std::string name = table.columnName(column);
    const bool isPeriod = !document.context().severalNetworks && isPeriodName(name) &&
                          table.column(column).couldBeLayers() && !table.column(column).allDistinct();
    if (roles[column] != Role::Skip || !(isLayerName(name) || isPeriod)) continue;
    roles[column] = Role::Layer;
    return;
  }
}

bool isTotal(std::string_view name) {
  return isAmong(keyword(name), "total totals sum");
}

bool isClusteringName(std::string_view name) {
  static const std::vector<std::string_view> parts = split(
      "clust leiden louvain kmeans communit module modularity partition snnres infomap walktrap dbscan "
      "membership spectral",
      ' ');
  const std::string word = keyword(name);
  return isAmong(stemOf(name), "ward pam") ||
         std::any_of(parts.begin(), parts.end(), [&](std::string_view part) { return contains(word, part); });
}

std::string stemOf(std::string_view name) {
  std::string word = keyword(name);
  std::erase_if(word, isDigit);
  return word;
}

std::string columnTitle(const Table& table, int column) {
  const bool isNamed = column < table.header().size() && !table.header()[column].empty();
  return isNamed ? inQuotes(table.columnName(column)) : table.columnName(column);
}

bool holdsLabels(const ColumnProfile& profile) {
  return profile.filled() > 0 && !profile.holdsMeasures() && !profile.holdsTimes() &&
         (!profile.allDistinct() || profile.filled() <= 3);
}

std::vector<int> recurringColumns(Table& table, std::size_t most) {
  std::vector<int> columns;
  for (int column = 0; column < inspectedWidth(table) && columns.size() < most; ++column) {
    if (table.column(column).distinct() > 1 && holdsLabels(table.column(column))) columns.push_back(column);
  }
  return columns;
}

double shareNamingAlike(Table& table, int first, int second) {
  double both = 0;
  double alike = 0;
  for (const SampleRow row : table.sample()) {
    if (row.size() <= std::max(first, second)) continue;
    const auto namesNobody = [](std::string_view cell) {
      return isGap(cell) || parseNumber(cell).value_or(1) <= 0;
    };
    if (namesNobody(row[first]) || namesNobody(row[second])) continue;
    ++both;
    alike += row[first] == row[second] ? 1 : 0;
  }
  return both > 0 ? alike / both : 0;
}

double shareRepeated(Table& table, const std::vector<int>& columns) {
  NameIndex keys;
  for (const SampleRow row : table.sample()) {
    std::string key;
    for (const int column : columns) key.append(column < row.size() ? row[column] : "").push_back('\n');
    keys.add(key);
  }
  return table.sample().empty() ? 0 : 1 - static_cast<double>(keys.size()) / table.sample().size();
}

}  // namespace lamina::reading
