#include "engine/io/read/table/layout.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMostTitleRows = 30;

bool isValue(const std::string& cell) {
  return parseAnyNumber(cell) || isMissingNumber(cell) || isMoment(cell);
}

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

bool namesEndsInWords(const HeadRow& row) {
  const std::optional<EndColumns> ends = namedEnds(row.cells);
  return ends &&
         (!ends->byPattern || std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
           return isAmong(keyword(cell), "weight layer");
         }));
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

bool holdsValues(std::span<const HeadRow> rows, std::size_t column) {
  const auto values = std::count_if(rows.begin(), rows.end(), [&](const HeadRow& row) {
    return column < row.cells.size() && isValue(row.cells[column]);
  });
  return 2 * values > rows.size();
}

std::string withoutDigits(std::string text) {
  std::erase_if(text, isDigit);
  return text;
}

// Whether each column but the first keeps to a few values, and the first row has none of them.
bool namesFewValuedColumns(const Cells& first, std::span<const HeadRow> body) {
  for (std::size_t column = 1; column < std::min<std::size_t>(first.size(), 50); ++column) {
    std::set<std::string_view> values;
    for (const HeadRow& row : body) {
      if (column < row.cells.size()) values.insert(row.cells[column]);
    }
    if (2 * values.size() > body.size() || values.contains(first[column])) return false;
  }
  return first.size() > 2;
}

// 0, 1, 2, ... above a matrix, as pandas writes it.
bool numbersTheColumns(const Cells& cells) {
  const std::int64_t first = parseCount(cells[0]).value_or(2);
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (first > 1 || cells[at] != std::to_string(first + at)) return false;
  }
  return cells.size() > 5;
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
    if ((!isProse && !isRemark && !isShort) || namesTheRows(cells, 0, below)) break;
  }
  return count;
}

bool namesTheRows(const Cells& header, std::size_t skipped, std::span<const HeadRow> rows) {
  // R turns "1 a" into X1.a above a column, but not before a row.
  std::set<std::string> names;
  for (std::size_t at = skipped; at < header.size(); ++at) names.insert(keyword(header[at]));
  std::set<std::string> seen;
  return !rows.empty() && rows.size() <= header.size() - skipped &&
         std::all_of(rows.begin(), rows.end(), [&](const HeadRow& row) {
           const std::string name = keyword(row.cells[0]);
           const bool holdsNumbers =
               std::all_of(row.cells.begin() + 1, row.cells.end(),
                           [](const std::string& cell) { return cell.empty() || isValue(cell); });
           return (names.contains(name) || names.contains("x" + name)) && seen.insert(row.cells[0]).second &&
                  (holdsNumbers || row.cells.size() > 5);
         });
}

Guess guessHeader(std::span<const HeadRow> rows) {
  const auto answer = [](bool yes, std::string doubt = {}) {
    const bool doubtful = !doubt.empty();
    return Guess{&ReadOptions::header, yes ? "yes" : "no", std::move(doubt), doubtful};
  };
  if (rows.empty()) return answer(false);
  const Cells& first = rows[0].cells;
  const std::span<const HeadRow> body = rows.subspan(1);
  if (namesEndsInWords(rows[0])) return answer(true);
  if (body.empty()) return answer(false);
  const std::size_t width = usualWidth(body);
  const bool hasCorner =
      first[0].empty() && !body[0].cells[0].empty() && (holdsValues(body, 1) || !isValue(first.back()));
  const bool labelsMatrix = first.size() + 1 == width ? namesTheRows(first, 0, body)
                                                      : !isValue(first[0]) && !isValue(first.back()) &&
                                                            namesTheRows(first, 1, body);
  if (hasCorner || labelsMatrix || numbersTheColumns(first)) return answer(true);

  std::map<std::string_view, int> uses;
  for (const HeadRow& row : rows) {
    for (std::size_t at = 0; at < std::min<std::size_t>(row.cells.size(), 3); ++at) ++uses[row.cells[at]];
  }
  const auto recurs = [&](const Cells& cells) {
    return std::any_of(cells.begin(), cells.begin() + std::min<std::size_t>(cells.size(), 2),
                       [&](const std::string& cell) { return !cell.empty() && uses[cell] > 1; });
  };
  std::size_t namesAboveValues = 0;
  for (std::size_t column = 0; column < std::min<std::size_t>(first.size(), 50); ++column) {
    namesAboveValues += !isValue(first[column]) && holdsValues(body, column) ? 1 : 0;
  }
  const bool hasValue = std::any_of(first.begin(), first.end(), isValue);
  if (namesAboveValues > 0 && !recurs(first) &&
      (!hasValue || isAmong(keyword(first[0]), "id node name item")))
    return answer(true);
  if (!hasValue && namesFewValuedColumns(first, body)) return answer(true);
  if (hasValue || recurs(first) || withoutDigits(first[0]) == withoutDigits(body[0].cells[0]))
    return answer(false);
  const auto isKnown = [](const std::string& cell) {
    return cell.size() > 2 &&
           (isRoleName(cell) ||
            isAmong(keyword(cell), "node nodeid name item cluster group source target from"));
  };
  if (namedEnds(first) || keyword(first[0]) == "id" ||
      std::any_of(first.begin(), first.end(),
                  [&](const std::string& cell) { return isKnown(cell) && uses[cell] <= 1; }))
    return answer(true);
  const auto recurring =
      std::count_if(body.begin(), body.end(), [&](const HeadRow& row) { return recurs(row.cells); });
  const bool standsOut = body.size() >= 5 && recurring == body.size();
  return answer(false,
                standsOut ? "The first row was read as data, although its names do not come again soon" : "");
}

}  // namespace lamina::reading
