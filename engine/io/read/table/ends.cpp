#include "engine/io/read/table/ends.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr int kSearchedColumns = 30;
constexpr std::size_t kWideTable = 10;

int searchedWidth(const Table& table) {
  return static_cast<int>(std::min<std::size_t>(table.width(), kSearchedColumns));
}

// As in statelab and statehab, or name_a and name_b.
bool namedAlike(const Table& table, int first, int second) {
  if (table.header().empty()) return false;
  const std::string a = keyword(table.header()[first]);
  const std::string b = keyword(table.header()[second]);
  const auto start = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  const auto end = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  return 2 * (start + end) >= std::max(a.size(), b.size()) && start + end > 0;
}

// Grows with the number of nodes and with the share that is on both sides. Small numbers meet by chance,
// so text counts for more.
double meritOfEnds(Table& table, int first, int second) {
  if (!couldBeEnds(table, first, second)) return 0;
  const ColumnProfile& a = table.column(first);
  const ColumnProfile& b = table.column(second);
  const double nodes = std::max(a.distinct(), b.distinct());
  return std::sqrt(a.overlap(b)) * std::log(nodes) * (a.holdsText() ? 1.5 : 1) *
         (1 - table.shareEqual(first, second));
}

// Whether each node has one value, whichever end it stands at. Columns that are mostly 0 often pass by
// chance, so each time that a value is confirmed counts for as much as the value is rare.
bool describeTheEnds(Table& table, const EndColumns& ends, int ofSource, int ofTarget) {
  constexpr double kLeastOdds = 1e5;
  const std::size_t width = std::max({ends.source, ends.target, ofSource, ofTarget}) + 1;
  std::map<std::string_view, std::string_view> valueOf;
  std::map<std::string_view, int> confirmations;
  for (const SampleRow row : table.sample()) {
    if (row.size() < width) continue;
    for (const auto& [end, column] : {std::pair(ends.source, ofSource), {ends.target, ofTarget}}) {
      const auto [known, isNew] = valueOf.emplace(row[end], row[column]);
      if (known->second != row[column]) return false;
      confirmations[row[column]] += isNew ? 0 : 1;
    }
  }
  std::map<std::string_view, double> holders;
  for (const auto& [node, value] : valueOf) ++holders[value];
  double logOdds = 0;
  for (const auto& [value, count] : confirmations)
    logOdds += count * std::log(valueOf.size() / holders[value]);
  return logOdds >= std::log(kLeastOdds) && table.column(ofSource).overlap(table.column(ofTarget)) > 0;
}

}  // namespace

bool couldBeEnds(Table& table, int first, int second) {
  const ColumnProfile& a = table.column(first);
  const ColumnProfile& b = table.column(second);
  for (const ColumnProfile* end : {&a, &b}) {
    if (end->holdsMeasures() || end->holdsMoments() || end->holdsPresences()) return false;
  }
  return a.holdsText() == b.holdsText() && a.overlap(b) > 0 && table.shareEqual(first, second) <= 0.5;
}

std::optional<EndColumns> betterEnds(Table& table, const EndColumns& ends) {
  if (table.width() < 3) return std::nullopt;
  const auto isFree = [&](int column) {
    return table.header().empty() || table.column(column).holdsText() || !isRoleName(table.header()[column]);
  };
  const bool isFlawed = !flawOfEnds(table, ends).empty();
  const double present = meritOfEnds(table, ends.source, ends.target);
  const bool meetByChance = !table.header().empty() && !table.column(ends.source).holdsText() &&
                            !namedAlike(table, ends.source, ends.target);
  double best = isFlawed ? 0 : meetByChance ? present : 3 * present;
  std::optional<EndColumns> better;
  for (int first = 0; first < searchedWidth(table); ++first) {
    for (int second = first + 1; second < searchedWidth(table) && isFree(first); ++second) {
      const bool alike = namedAlike(table, first, second);
      // Any two columns of small numbers share values, so these need a reason besides.
      const bool isFounded = table.column(first).holdsText() || (alike && (isFlawed || present == 0));
      if (!isFree(second) || !isFounded) continue;
      const double merit = meritOfEnds(table, first, second);
      // Ends that never meet may be two kinds of nodes, which a pair of few-valued remarks should not oust.
      const bool isRicher =
          isFlawed || 4 * table.column(first).distinct() >= std::min(table.column(ends.source).distinct(),
                                                                     table.column(ends.target).distinct());
      if (merit <= best || !isRicher) continue;
      best = merit;
      better = EndColumns{first, second};
    }
  }
  return better;
}

bool hasPlainEnds(Table& table) {
  constexpr int kLeastNames = 4;
  for (int first = 0; first < searchedWidth(table) && table.sample().size() >= kTellingRows; ++first) {
    // Clusterings share their labels too, but then all of them do.
    std::vector<int> partners;
    for (int other = 0; other < searchedWidth(table); ++other) {
      if (other != first && table.column(first).overlap(table.column(other)) >= 0.3)
        partners.push_back(other);
    }
    if (partners.size() == 1 && table.column(first).distinct() >= kLeastNames &&
        (table.column(first).holdsText() || namedAlike(table, first, partners[0])) &&
        couldBeEnds(table, first, partners[0]) && table.shareEqual(first, partners[0]) == 0)
      return true;
  }
  return false;
}

std::string flawOfEnds(Table& table, const EndColumns& ends) {
  const std::size_t rows = table.sample().size();
  const ColumnProfile& source = table.column(ends.source);
  const ColumnProfile& target = table.column(ends.target);
  const bool meet = source.overlap(target) > 0;
  std::int64_t richest = 0;
  for (int column = 0; column < searchedWidth(table); ++column) {
    if (column != ends.source && column != ends.target && !table.column(column).holdsMeasures() &&
        !table.column(column).holdsTimes())
      richest = std::max(richest, table.column(column).distinct());
  }
  for (const int end : {ends.source, ends.target}) {
    const ColumnProfile& profile = table.column(end);
    const std::string name = table.header().empty() ? table.columnName(end) : inQuotes(table.columnName(end));
    if (profile.holdsMoments() && !meet) return "the dates in " + name + " would be nodes";
    if (profile.holdsMeasures() && (!meet || table.header().size() > 3) && rows > 2)
      return "the measurements in " + name + " would be nodes";
    if (rows < kTellingRows) continue;
    if (profile.holdsYears() && !meet && !table.column(ends.source + ends.target - end).holdsYears())
      return "the years in " + name + " would be nodes";
    // A star has one name on one side too, but then its rows name many others.
    const bool isStar = 2 * std::max(source.distinct(), target.distinct()) > rows;
    if (profile.distinct() == 1 && richest > 1 && !isStar)
      return name + " has the same value in every row, and would be a node";
  }
  if (table.header().empty() && table.width() >= kWideTable && !meet)
    return "only a few of its " + counted(table.width(), "column") + " would be used";
  if (rows < kTellingRows) return {};
  if (table.shareEqual(ends.source, ends.target) > 0.6) return "most rows would be self-loops";
  const std::int64_t nodes = std::max(source.distinct(), target.distinct());
  if (nodes <= 2 && richest > 2 * nodes)
    return "all rows would be among " + std::string(meet ? "two" : "a few") + " nodes";
  return {};
}

bool joinsTwoKinds(Table& table, const EndColumns& ends) {
  const auto repeats = [](const ColumnProfile& end) { return 4 * end.distinct() <= 3 * end.filled(); };
  const ColumnProfile& source = table.column(ends.source);
  const ColumnProfile& target = table.column(ends.target);
  return table.sample().size() >= kTellingRows && source.overlap(target) == 0 && source.distinct() > 1 &&
         target.distinct() > 1 && repeats(source) && repeats(target);
}

std::vector<int> columnsAboutTheEnds(Table& table, const EndColumns& ends) {
  std::vector<int> free;
  for (int column = 0; column < searchedWidth(table); ++column) {
    if (column != ends.source && column != ends.target && !isRoleName(table.header()[column]))
      free.push_back(column);
  }
  std::vector<int> about;
  for (const int first : free) {
    for (const int second : free) {
      if (first != second && describeTheEnds(table, ends, first, second))
        about.insert(about.end(), {first, second});
    }
  }
  return about;
}

}  // namespace lamina::reading
