#include "engine/io/read/table/layout.h"

#include <algorithm>
#include <map>

#include "engine/io/read/table/header.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMostTitleRows = 30;

// The most common width above 1, the greater of equals, and the number of rows that have it.
std::pair<std::size_t, std::size_t> commonestWidth(std::span<const HeadRow> rows, bool asWritten) {
  std::map<std::size_t, std::size_t> counts;
  for (const HeadRow& row : rows) ++counts[asWritten ? row.writtenWidth : row.cells.size()];
  std::pair<std::size_t, std::size_t> best{1, 0};
  for (const auto& [width, count] : counts) {
    if (width > 1 && count >= best.second) best = {width, count};
  }
  return best;
}

double regularity(std::span<const HeadRow> rows) {
  return static_cast<double>(
             std::max(commonestWidth(rows, true).second, commonestWidth(rows, false).second)) /
         rows.size();
}

// The position of the row that names a source and a target, or the number of rows.
std::size_t findEdgeHeader(std::span<const HeadRow> rows, char separator) {
  for (std::size_t at = 0; at < std::min(rows.size(), kMostTitleRows); ++at) {
    const bool fitsNextRow = at + 1 == rows.size() || rows[at + 1].cells.size() - rows[at].cells.size() <= 1;
    if (namesEndsInWords(rows[at]) && (separator != ' ' || fitsNextRow)) return at;
  }
  return rows.size();
}

template <typename Test>
bool allCells(std::span<const HeadRow> rows, const Test& test) {
  return std::all_of(rows.begin(), rows.end(), [&](const HeadRow& row) {
    return std::all_of(row.cells.begin(), row.cells.end(), test);
  });
}

// Whether the separator is only a decimal comma, or only one kind of white space among others.
bool spacesFitBetter(char separator, std::span<const HeadRow> rows, std::span<const HeadRow> spaced) {
  if (2 * regularity(spaced) <= 1) return false;
  if (separator == ',')
    return allCells(spaced,
                    [](const std::string& cell) { return !contains(cell, ",") || parseAnyNumber(cell); });
  if (separator != '\t') return false;
  const bool numbersOnly =
      allCells(spaced, [](const std::string& cell) { return parseAnyNumber(cell).has_value(); });
  const bool hasNoSpaces = allCells(rows, [](const std::string& cell) { return !contains(cell, " "); });
  return numbersOnly ? !hasNoSpaces || regularity(spaced) > regularity(rows)
                     : hasNoSpaces && regularity(spaced) > regularity(rows);
}

}  // namespace

std::vector<HeadRow> headRows(RowReader reader) {
  std::vector<HeadRow> rows;
  for (std::size_t bytes = 0; rows.size() < 300 && (bytes < (1 << 17) || rows.size() < 6) && reader.next();
       bytes += reader.text().size()) {
    const std::span<const std::string_view> cells = reader.cells().first(reader.filledWidth());
    rows.push_back({Cells(cells.begin(), cells.end()), reader.size(), reader.text(), reader.line()});
  }
  return rows;
}

std::size_t usualWidth(std::span<const HeadRow> rows) {
  const std::size_t written = commonestWidth(rows, true).first;
  std::size_t width = 1;
  for (const HeadRow& row : rows) {
    if (row.writtenWidth == written) width = std::max(width, row.cells.size());
  }
  return width;
}

char guessSeparator(std::string_view text) {
  std::map<char, std::vector<HeadRow>> rowsBy;
  for (const char separator : {',', ';', '|', '\t', ' '}) {
    const std::vector<HeadRow>& rows = rowsBy[separator] = headRows(RowReader(text, {separator, "#%", true}));
    if (rows.empty() || findEdgeHeader(rows, separator) < rows.size()) return separator;
  }
  char best = ' ';
  for (const char separator : {'\t', ';', '|', ','}) {
    const std::vector<HeadRow>& rows = rowsBy[separator];
    const auto parted =
        std::count_if(rows.begin(), rows.end(), [](const HeadRow& row) { return row.writtenWidth > 1; });
    const bool onlyPads = separator == '\t' && rows.back().cells[0].ends_with(',');
    if (2 * parted >= rows.size() && !onlyPads &&
        (best == ' ' || regularity(rows) > regularity(rowsBy[best])))
      best = separator;
  }
  return spacesFitBetter(best, rowsBy[best], rowsBy[' ']) ? ' ' : best;
}

Guess guessComments(std::string_view text, char separator) {
  const std::vector<HeadRow> rows = headRows(RowReader(text, {separator, "#%", true}));
  const auto isTag = [](const std::string& cell) {
    return cell.size() > 1 && cell[0] == '#' && cell[1] != '#' && !isMissingNumber(cell);
  };
  const std::size_t width = usualWidth(rows);
  const auto hasTagInside = [&](const HeadRow& row) {
    return row.cells.size() == width &&
           std::any_of(row.cells.begin() + 1, row.cells.begin() + std::min<std::size_t>(width, 2), isTag);
  };
  if (std::any_of(rows.begin(), rows.end(), hasTagInside))
    return {&ReadOptions::comments, "spaced", "Some names begin with #"};
  return {&ReadOptions::comments, "all"};
}

std::size_t countTitleRows(std::span<const HeadRow> rows, char separator) {
  if (const std::size_t header = findEdgeHeader(rows, separator); header < rows.size()) return header;
  const std::size_t width = usualWidth(rows);
  std::size_t count = 0;
  for (; count + 1 < rows.size() && count < kMostTitleRows && width > 1; ++count) {
    const Cells& cells = rows[count].cells;
    const std::span<const HeadRow> below = rows.subspan(count + 1);
    const bool isProse = separator == ' ' && cells.size() != width && !isValue(cells[0]) &&
                         holdsValues(below, 0) && guessHeader(below).value == "yes";
    const bool isRemark = separator == ' ' && cells.size() != width && cells.size() + 1 != width &&
                          !isValue(cells[0]) && holdsValues(below, 0);
    const bool isShort =
        !isValue(cells[0]) &&
        (cells.size() == 1 || (2 * cells.size() < width && guessHeader(below).value == "yes"));
    // In an adjacency list rows of any length are data, and their names come again.
    const std::string_view name = std::string_view(cells[0]).substr(0, cells[0].find(':'));
    const bool listsNeighbours = comesAgain(name, below.subspan(1)) && !isValue(cells[0]) &&
                                 (cells.size() == 1 || comesAgain(cells.back(), below));
    if ((!isProse && !isRemark && !isShort) || listsNeighbours || namesTheRows(cells, 0, below)) break;
  }
  return count;
}

}  // namespace lamina::reading
