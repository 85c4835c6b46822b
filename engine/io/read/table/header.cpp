#include "engine/io/read/table/header.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/table/vocabulary.h"
#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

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

// Numbers for names, above cells that are all 0 and 1 or all measurements.
bool numbersHeadAGrid(const Cells& first, std::span<const HeadRow> body) {
  const std::set<std::string> names(first.begin(), first.end());
  const auto isName = [](const std::string& cell) { return parseCount(cell).has_value(); };
  if (first.size() < 5 || body.size() < 3 || names.size() < first.size() ||
      !std::all_of(first.begin() + 1, first.end(), isName))
    return false;
  const auto allBelow = [&](const auto& test) {
    return std::all_of(body.begin(), body.end(), [&](const HeadRow& row) {
      return std::all_of(row.cells.begin() + 1, row.cells.end(), test);
    });
  };
  return allBelow([](const std::string& cell) { return cell.empty() || cell == "0" || cell == "1"; }) ||
         allBelow([](const std::string& cell) {
           return parseAnyNumber(cell) && cell.find_first_of(".,") != std::string::npos;
         });
}

// Whether it has digits, and whether it is in lower case, capitalised or in capitals.
int styleOf(const std::string& cell) {
  const auto has = [&](char from, char to) {
    return std::any_of(cell.begin(), cell.end(), [&](char c) { return c >= from && c <= to; }) ? 1 : 0;
  };
  return 4 * has('0', '9') + 2 * has('A', 'Z') + has('a', 'z');
}

// "Bird,Mate" above "ava,bix" or "bird,mate" above "B12,B7": no name below is written as these are.
bool isWrittenUnlike(const Cells& first, std::span<const HeadRow> body) {
  constexpr std::size_t kLeastRows = 4;
  if (first.size() < 2 || body.size() < kLeastRows) return false;
  const int source = styleOf(first[0]);
  const int target = styleOf(first[1]);
  return std::all_of(body.begin(), body.end(), [&](const HeadRow& row) {
    return std::all_of(
        row.cells.begin(), row.cells.begin() + std::min<std::size_t>(row.cells.size(), 2),
        [&](const std::string& cell) { return styleOf(cell) != source && styleOf(cell) != target; });
  });
}

bool isUnitMark(std::string_view cell) {
  return cell.empty() || cell == "-" || cell.starts_with('(') || cell.starts_with('[') ||
         isAmong(lowered(cell), "unit units");
}

// Such as ",,kg" or ",-,-": no number above the numbers, and no name above the names.
bool holdsUnits(const Cells& cells, std::span<const HeadRow> below) {
  bool aboveNumbers = false;
  bool aboveNames = false;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::string& cell = cells[column];
    const bool holdsNumbers = holdsValues(below, column);
    if (holdsNumbers ? isValue(cell) && cell != "-" : !isUnitMark(cell)) return false;
    (holdsNumbers ? aboveNumbers : aboveNames) = true;
  }
  const auto isWord = [](const std::string& cell) { return !cell.empty() && cell != "-"; };
  // Dashes alone also begin the lower half of a matrix, but then the next row has them too.
  const bool beginsTriangle = std::none_of(cells.begin(), cells.end(), isWord) &&
                              (below[0].cells.size() < cells.size() || below[0].cells.back() == "-");
  return aboveNumbers &&
         (aboveNames || (std::any_of(cells.begin(), cells.end(), isUnitMark) && !beginsTriangle));
}

// Such as "bill,senator,vote". One such word could be a name, unless it heads the names of runs.
bool hasWordsOfAShape(const Cells& first, std::span<const HeadRow> body) {
  const auto lists = {kMemberWords, kRunWords, kGroupWords, kChoiceWords, kOccasionWords};
  const auto isWord = [&](const std::string& cell) {
    return std::any_of(lists.begin(), lists.end(),
                       [&](std::string_view words) { return isAmong(keyword(cell), words); }) &&
           !comesAgain(cell, body);
  };
  const auto words =
      std::count_if(first.begin(), first.begin() + std::min<std::size_t>(first.size(), 20), isWord);
  return words >= 2 || (first.size() > 3 && isWord(first[0]) && isAmong(keyword(first[0]), kRunWords));
}

// Names above ticks or TRUE and FALSE.
bool headsPresences(const Cells& first, std::span<const HeadRow> body) {
  const auto isMark = [](const std::string& cell) { return cell.empty() || parsePresence(cell); };
  return first.size() > 3 && std::none_of(first.begin() + 1, first.end(), isMark) &&
         std::all_of(body.begin(), body.end(), [&](const HeadRow& row) {
           return row.writtenWidth >= first.size() &&
                  std::all_of(row.cells.begin() + 1, row.cells.end(), isMark);
         });
}

}  // namespace

bool isValue(const std::string& cell) {
  return parseAnyNumber(cell) || isMissingNumber(cell) || isMoment(cell);
}

bool holdsValues(std::span<const HeadRow> rows, std::size_t column) {
  const auto values = std::count_if(rows.begin(), rows.end(), [&](const HeadRow& row) {
    return column < row.cells.size() && isValue(row.cells[column]);
  });
  return 2 * values > rows.size();
}

bool comesAgain(std::string_view name, std::span<const HeadRow> below) {
  return std::any_of(below.begin(), below.end(), [&](const HeadRow& row) {
    return std::find(row.cells.begin(), row.cells.end(), name) != row.cells.end();
  });
}

bool namesEndsInWords(const HeadRow& row) {
  const std::optional<EndColumns> ends = namedEnds(row.cells);
  return ends &&
         (!ends->byPattern || std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
           return isAmong(keyword(cell), "weight layer");
         }));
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
  if (hasWordsOfAShape(first, body)) return answer(true);
  if (body.empty()) return answer(false);
  // A form's questions, and the numbers of a matrix's columns after those of its labels.
  const auto firstFilled = std::ranges::find_if(first, [](const std::string& cell) { return !cell.empty(); });
  const auto isQuestion = [&](const std::string& cell) {
    return contains(cell, " ") && contains(cell, "?") && !comesAgain(cell, body);
  };
  if (std::ranges::any_of(first, isQuestion) ||
      (firstFilled - first.begin() > 1 && firstFilled != first.end() && !body[0].cells[0].empty() &&
       first.size() > 5 &&
       std::set<std::string>(firstFilled, first.end()).size() == first.end() - firstFilled))
    return answer(true);
  const std::size_t width = usualWidth(body);
  const bool hasCorner =
      first[0].empty() && !body[0].cells[0].empty() && (holdsValues(body, 1) || !isValue(first.back()));
  const bool labelsMatrix = first.size() + 1 == width ? namesTheRows(first, 0, body)
                                                      : !isValue(first[0]) && !isValue(first.back()) &&
                                                            namesTheRows(first, 1, body);
  if (headsPresences(first, body) && !comesAgain(first[1], body)) return answer(true);
  if (hasCorner || labelsMatrix || numbersTheColumns(first) || numbersHeadAGrid(first, body))
    return answer(true);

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
  if (!hasValue && uses[first[0]] == 1 && (first.size() < 2 || !comesAgain(first[1], body)) &&
      namesFewValuedColumns(first, body))
    return answer(true);
  if (hasValue || recurs(first) || withoutDigits(first[0]) == withoutDigits(body[0].cells[0]))
    return answer(false);
  const auto isKnown = [](const std::string& cell) {
    return cell.size() > 2 &&
           (isRoleName(cell) || isAmong(keyword(cell),
                                        "node nodeid name item cluster group source target from individual "
                                        "member members author paper person event club"));
  };
  if (namedEnds(first) || keyword(first[0]) == "id" ||
      std::any_of(first.begin(), first.end(),
                  [&](const std::string& cell) { return isKnown(cell) && uses[cell] <= 1; }))
    return answer(true);
  if (isWrittenUnlike(first, body))
    return answer(true, "The first row was taken for a header, since it is written unlike the rest");
  const auto recurring =
      std::count_if(body.begin(), body.end(), [&](const HeadRow& row) { return recurs(row.cells); });
  const bool standsOut = body.size() >= 5 && recurring == body.size();
  return answer(false,
                standsOut ? "The first row was read as data, although its names do not come again soon" : "");
}

Cells joinedHeader(const Cells& upper, const Cells& lower) {
  Cells names(std::max(upper.size(), lower.size()));
  std::string above;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (column < upper.size() && !upper[column].empty()) above = upper[column];
    const std::string below = column < lower.size() ? lower[column] : "";
    names[column].append(above).append(above.empty() || below.empty() ? "" : ", ").append(below);
  }
  return names;
}

bool hasTwoHeaderRows(std::span<const HeadRow> rows) {
  if (rows.size() < 4) return false;
  const Cells& upper = rows[0].cells;
  const Cells& lower = rows[1].cells;
  const Cells joined = joinedHeader(upper, lower);
  std::set<std::string_view> uppers;
  std::set<std::string_view> lowers;
  std::set<std::string_view> both;
  std::size_t columns = 0;
  for (std::size_t column = 0; column < lower.size(); ++column) {
    if (isValue(lower[column]) || lower[column].empty() || !holdsValues(rows.subspan(2), column)) continue;
    ++columns;
    if (column < upper.size() && !upper[column].empty()) uppers.insert(upper[column]);
    lowers.insert(lower[column]);
    both.insert(joined[column]);
  }
  return 2 * columns >= lower.size() && both.size() == columns &&
         std::max(uppers.size(), lowers.size()) < columns;
}

bool hasUnitsRow(std::span<const HeadRow> rows) {
  if (rows.size() < 3 || !holdsUnits(rows[1].cells, rows.subspan(2))) return false;
  std::vector<HeadRow> others(rows.begin(), rows.end());
  others.erase(others.begin() + 1);
  return guessHeader(others).value == "yes";
}

}  // namespace lamina::reading
