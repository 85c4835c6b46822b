#include "engine/io/read/source/sheet.h"

#include <algorithm>
#include <set>

#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::int64_t kSheetRows = 1 << 24;
constexpr std::int64_t kSheetColumns = 1 << 14;

std::string cellAddress(Sheet::Place place) {
  std::string letters;
  for (std::int64_t column = place.column; column > 0; column = (column - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  return letters + std::to_string(place.row);
}

}  // namespace

void Sheet::add(Place place, std::string_view text, Kind kind) {
  text = kind == Kind::Uncalculated ? kUncalculatedCell : trimmed(text);
  if (text.empty()) return;
  if (place.row < 1 || place.row > kSheetRows || place.column < 1 || place.column > kSheetColumns)
    throw InputError(path_, 0, "a cell lies outside the sheet");
  budget_.spend(text.size() + sizeof(Cell), path_);  // One element can stand for millions of cells.
  cells_.push_back({place, kind, std::string(text)});
}

// Of two cells in one place, the later stays.
void Sheet::sortCells() {
  std::stable_sort(cells_.begin(), cells_.end());
  const auto kept = std::unique(cells_.rbegin(), cells_.rend(),
                                [](const Cell& a, const Cell& b) { return a.place == b.place; });
  cells_.erase(cells_.begin(), kept.base());
}

// A merged value holds for each row of data in its range. Text is not repeated to the right, where it is a
// title or a heading.
void Sheet::spreadMergedCells() {
  const std::size_t stated = cells_.size();
  const auto firstFrom = [&](Place place) -> std::size_t {
    return std::partition_point(cells_.begin(), cells_.begin() + stated,
                                [&](const Cell& cell) { return cell.place < place; }) -
           cells_.begin();
  };
  for (const auto& [first, last] : merged_) {
    const std::size_t origin = firstFrom(first);
    if (origin == stated || cells_[origin].place != first) continue;
    const Cell value = cells_[origin];
    for (std::size_t at = firstFrom({first.row, 0}); at < stated && cells_[at].place.row <= last.row;) {
      const std::int64_t row = cells_[at].place.row;
      const std::size_t next = firstFrom({row + 1, 0});
      const bool hasOthers =
          cells_[at].place.column < first.column || cells_[next - 1].place.column > last.column;
      const std::int64_t end = value.kind == Kind::Number ? last.column : first.column;
      budget_.spend(1, path_);
      for (std::int64_t column = first.column; hasOthers && column <= end; ++column)
        add({row, column}, value.text, value.kind);
      at = next;
    }
  }
  if (cells_.size() > stated) sortCells();
}

CellFaults Sheet::faultsOf(Kind kind) const {
  CellFaults faults;
  for (const Cell& cell : cells_) {
    if (cell.kind == kind && faults.count++ == 0) faults.first = cellAddress(cell.place);
  }
  return faults;
}

// #N/A must not become a node. Among measurements it stays, and is refused as any other missing number is.
void Sheet::blankErrorsAmongNames() {
  std::set<std::int64_t> measured;
  for (const Cell& cell : cells_) {
    if (cell.kind == Kind::Number && !parseCount(cell.text)) measured.insert(cell.place.column);
  }
  for (Cell& cell : cells_) {
    if (cell.kind == Kind::Error && !measured.contains(cell.place.column)) cell.text.clear();
  }
}

// All rows are padded to one width, without the empty columns on the left.
std::string Sheet::text() const {
  std::int64_t first = kSheetColumns;
  std::int64_t last = 0;
  for (const Cell& cell : cells_) {
    first = std::min(first, cell.place.column);
    last = std::max(last, cell.place.column);
  }
  std::string lines;
  std::int64_t line = 1;
  for (auto cell = cells_.begin(); cell != cells_.end();) {
    budget_.spend(last - first + cell->place.row - line, path_);
    lines.append(cell->place.row - line, '\n');
    std::int64_t column = first;
    for (line = cell->place.row; cell != cells_.end() && cell->place.row == line; ++cell) {
      lines.append(cell->place.column - column, ',');
      column = cell->place.column;
      appendCell(cell->text, lines);
    }
    lines.append(last - column, ',');
  }
  return lines;
}

void Sheet::finish(std::vector<InputFile>& sheets) {
  if (cells_.empty()) return;
  if (!std::is_sorted(cells_.begin(), cells_.end())) sortCells();
  spreadMergedCells();
  InputFile file{.path = path_, .isSheet = true};
  file.errors = faultsOf(Kind::Error);
  file.uncalculated = faultsOf(Kind::Uncalculated);
  if (file.errors.count > 0) blankErrorsAmongNames();
  file.bytes = std::make_shared<const std::string>(text());
  sheets.push_back(std::move(file));
}

std::string shownNumber(std::string_view stored) {
  // Fifteen digits that end in this many zeros were meant as the shorter number. Others are measurements.
  constexpr std::size_t kLongestTyped = 13;
  const std::optional<double> number = parseNumber(stored);
  if (!number || parseCount(stored)) return std::string(stored);
  std::string shown = numberText(*number);
  return shown.size() <= kLongestTyped || parseNumber(shown) == number ? shown : std::string(stored);
}

std::string shownMoment(double moment) {
  std::string text = momentText(moment);
  if (text.ends_with(" 00:00:00")) text.resize(text.find(' '));
  return text;
}

void appendCell(std::string_view text, std::string& lines) {
  const bool looksLikeComment = (text.starts_with('#') && !text.starts_with("# ")) || text.starts_with('%') ||
                                text.starts_with("//") || text.starts_with('`');
  if (!looksLikeComment && text.find_first_of(",\"\n") == std::string::npos) {
    lines += text;
    return;
  }
  lines += '"';
  for (const char c : text) lines.append(c == '"' ? 2 : 1, c);
  lines += '"';
}

}  // namespace lamina::reading
