#include "engine/io/read/table/table.h"

#include <algorithm>
#include <array>
#include <set>

#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kSeparatorNames = "comma semicolon tab space pipe";
constexpr std::string_view kSeparators = ",;\t |";

std::string separatorName(char separator) {
  const std::size_t at = kSeparators.find(separator);
  return at == std::string_view::npos ? std::string(1, separator)
                                      : std::string(split(kSeparatorNames, ' ')[at]);
}

// R writes no name above its row names. Unless it quotes them or numbers them from 1, they look like the
// sources of edges under a header that forgot the weight.
bool beginWithRowNames(const Cells& header, std::span<const HeadRow> rows) {
  std::set<std::string_view> names;
  bool numbered = true;
  for (const HeadRow& row : rows) {
    if (!names.insert(row.cells[0]).second) return false;
    numbered = numbered && row.cells[0] == std::to_string(names.size());
  }
  const std::optional<EndColumns> ends = namedEnds(header);
  const auto isFull = [&](const HeadRow& row) { return row.writtenWidth == header.size() + 1; };
  return numbered || rows[0].text.starts_with('"') ||
         ((!ends || ends->byPattern) && header.size() > 1 && std::all_of(rows.begin(), rows.end(), isFull));
}

// Two names that come nowhere else, above rows whose names all come again, name the columns.
Guess guessHeaderAbove(const std::vector<HeadRow>& head, std::string_view text) {
  Guess guess = guessHeader(head);
  if (guess.value != "no" || !guess.doubtful || head[0].cells.size() < 2) return guess;
  const std::string_view below = text.substr(head[1].text.data() - text.data());
  if (contains(below, head[0].cells[0]) || contains(below, head[0].cells[1])) return guess;
  return {&ReadOptions::header, "yes",
          "The names in " + inQuotes(head[0].text) + " come nowhere else, so they were taken for a header",
          true};
}

}  // namespace

std::string joinedCells(const RowReader& row, const std::vector<int>& columns) {
  std::string text;
  bool isFilled = false;
  for (const int column : columns) {
    text.append(column == columns.front() ? "" : ", ").append(withoutFormulaGuard(row[column]));
    isFilled = isFilled || !row[column].empty();
  }
  return isFilled ? text : "";
}

std::string joinedTime(const Table& table, const RowReader& row, const std::vector<int>& columns) {
  if (columns.size() == 1) return std::string(row[columns[0]]);
  std::array<std::string, 3> date;
  std::vector<std::string> others;
  for (const int column : columns) {
    const int part = rankAmong(keyword(table.columnName(column)), "year month day");
    (part >= 0 ? date.at(part) : others.emplace_back()) = row[column];
  }
  auto& [year, month, day] = date;
  std::string text;
  if (!year.empty() && !month.empty()) {
    if (day.empty()) day = "1";
    const auto padded = [](const std::string& number) { return number.size() < 2 ? "0" + number : number; };
    text =
        parseCount(month) ? year + "-" + padded(month) + "-" + padded(day) : day + " " + month + " " + year;
  } else {
    others.insert(others.begin(), {day, month, year});
  }
  for (const std::string& other : others) text += (text.empty() || other.empty() ? "" : " ") + other;
  return text;
}

Table::Table(Document& document) : document_(document), body_(document.text()) {
  const std::int64_t skipped = parseCount(document.options().skipLines).value_or(0);
  for (; bodyLine_ <= skipped && !body_.empty(); ++bodyLine_) takeLine(body_);
  chooseDialect(body_);
  skipTitle();
  takeHeader();
  if (width_ > kMaxColumns) refuseCount(kMaxColumns, "column", document.file().path);
  std::vector<Cells> shown;
  for (std::size_t row = 0; row < std::min(head_.size(), kPreviewRows); ++row)
    shown.push_back(head_[row].cells);
  document.preview(header_, std::move(shown));
}

void Table::chooseDialect(std::string_view text) {
  if (document_.file().isSheet) {
    dialect_ = {',', "#", true};
    return;
  }
  std::string_view rest = text;
  const std::string first = lowered(takeLine(rest));
  const bool declared = first.size() == 5 && first.starts_with("sep=");  // Excel's hint.
  if (declared) {
    body_ = rest;
    ++bodyLine_;
  }
  const std::string separator =
      document_.decide({&ReadOptions::separator, separatorName(declared ? first[4] : guessSeparator(text))});
  const int rank = rankAmong(separator, kSeparatorNames);
  dialect_.separator = rank >= 0 ? kSeparators[rank] : separator[0];
  const std::string comments = document_.decide(guessComments(body_, dialect_.separator));
  dialect_.commentsNeedSpace = comments == "spaced";
  if (comments == "none") dialect_.commentMarks = {};
}

void Table::startAfter(const HeadRow& row) {
  body_.remove_prefix(
      std::min<std::size_t>(row.text.data() + row.text.size() + 1 - body_.data(), body_.size()));
  bodyLine_ = row.line + 1 + std::count(row.text.begin(), row.text.end(), '\n');
  head_ = headRows(rows());
}

void Table::skipTitle() {
  head_ = headRows(rows());
  std::size_t count = document_.options().skipLines.empty() ? countTitleRows(head_, dialect_.separator) : 0;
  const std::string& header = document_.options().header;
  if (count > 0 && isUnsetOr(header, "two") && hasTwoHeaderRows(std::span(head_).subspan(count - 1))) --count;
  if (count == 0) {
    document_.decide({&ReadOptions::skipLines, "0"});
    return;
  }
  const std::string title = inQuotes(head_[0].text);
  startAfter(head_[count - 1]);
  const bool aboveHeader = hasTwoHeaderRows(head_) || guessHeader(head_).value == "yes";
  document_.decide({&ReadOptions::skipLines, std::to_string(bodyLine_ - 1), title + " was taken for a title",
                    !aboveHeader});
  document_.report().tally(count, "line above a table was skipped", "lines above a table were skipped",
                           title);
}

void Table::takeHeader() {
  const std::string first = document_.decide(
      hasTwoHeaderRows(head_) ? Guess{&ReadOptions::header, "two",
                                      "The first two rows together were taken to name the columns", true}
      : hasUnitsRow(head_)    ? Guess{&ReadOptions::header, "units"}
                              : guessHeaderAbove(head_, body_));
  if (first != "no" && !head_.empty()) {
    header_ = head_[0].cells;
    headerIsRow_ = true;
    startAfter(head_[0]);
    if (first == "units" && !head_.empty()) {
      document_.report().tally(1, "row of units was skipped (--header)",
                               "rows of units were skipped (--header)", inQuotes(head_[0].text));
      startAfter(head_[0]);
    }
    if (first == "two" && !head_.empty()) {
      header_ = joinedHeader(header_, head_[0].cells);
      startAfter(head_[0]);
    }
    const bool lacksCorner = !head_.empty() && usualWidth(head_) == header_.size() + 1 && !header_[0].empty();
    if (lacksCorner && (namesTheRows(header_, 0, head_) || beginWithRowNames(header_, head_)))
      header_.insert(header_.begin(), "");
    width_ = header_.size();
    return;
  }
  width_ = usualWidth(head_);
  // SNAP and NumPy name the columns in a comment.
  RowReader reader = rows();
  reader.next();
  const std::string_view comment = reader.lastComment();
  RowReader names(comment.substr(std::min(comment.find_first_not_of("#% "), comment.size())),
                  {dialect_.separator, {}});
  if (!document_.options().header.empty() || !names.next() || names.filledWidth() != width_) return;
  const Cells cells(names.cells().begin(), names.cells().begin() + width_);
  if (namedEnds(cells)) header_ = cells;
}

std::size_t Table::rowCount(std::size_t most) const {
  std::size_t count = 0;
  for (RowReader row = rows(); count < most && row.next(); ++count)
    document_.context().control.throwIfStopped();
  return count;
}

bool Table::keepStart(std::size_t bytes) {
  RowReader row = rows();
  for (std::size_t count = 0; row.next(); ++count) {
    const std::size_t start = row.text().data() - body_.data();
    if (start < bytes || count < head_.size()) continue;
    body_ = body_.substr(0, start);
    return true;
  }
  return false;
}

const std::vector<SampleRow>& Table::sample() {
  if (!sample_) sample_.emplace(body_, dialect_, Sample::Choice::ByRow, document_.context().control);
  return sample_->rows();
}

const std::vector<SampleRow>& Table::sampleByFirstCell() {
  if (Sample::takesAllOf(body_)) return sample();
  if (!sampleByFirstCell_)
    sampleByFirstCell_.emplace(body_, dialect_, Sample::Choice::ByFirstCell, document_.context().control);
  return sampleByFirstCell_->rows();
}

double Table::shareEqual(int first, int second) {
  const auto [place, isNew] = equalShares_.try_emplace({first, second});
  if (!isNew || sample().empty()) return place->second;
  const auto equal = std::count_if(sample().begin(), sample().end(), [&](SampleRow row) {
    return row.size() > std::max(first, second) && row[first] == row[second];
  });
  return place->second = static_cast<double>(equal) / sample().size();
}

const ColumnProfile& Table::column(int index) {
  const auto [place, isNew] = profiles_.try_emplace(index);
  if (!isNew) return place->second;
  for (const SampleRow row : sample()) {
    const bool repeatsHeader = !header_.empty() && row[0] == header_[0] && row.back() == header_.back();
    if (index < row.size() && !repeatsHeader) place->second.add(row[index]);
  }
  return place->second;
}

std::string Table::columnName(std::size_t index) const {
  return index < header_.size() && !header_[index].empty() ? std::string(withoutFormulaGuard(header_[index]))
                                                           : "column " + std::to_string(index + 1);
}

void Table::chooseDecimalMark(const std::vector<bool>& holdsNumbers) {
  std::int64_t votesForComma = 0;
  std::string ambiguous;
  for (const SampleRow row : sample()) {
    for (std::size_t column = 0; column < std::min(row.size(), holdsNumbers.size()); ++column) {
      if (!holdsNumbers[column] || row[column].find_first_of(".,") == std::string::npos) continue;
      const bool point = parseNumber(row[column], DecimalMark::Point).has_value();
      const bool comma = parseNumber(row[column], DecimalMark::Comma).has_value();
      votesForComma += (comma ? 1 : 0) - (point ? 1 : 0);
      if (point && comma) ambiguous = std::max(ambiguous, std::string(row[column]));
    }
  }
  Guess guess{&ReadOptions::decimal, votesForComma > 0 ? "comma" : "point"};
  if (votesForComma == 0 && !ambiguous.empty() && (contains(ambiguous, ",") || dialect_.separator == ';')) {
    const bool comma = contains(ambiguous, ",") && dialect_.separator != ',';
    guess.value = comma ? "comma" : "point";
    guess.reason = inQuotes(ambiguous) + " could have a decimal mark or a thousands mark, and was read as " +
                   numberText(*parseNumber(ambiguous, comma ? DecimalMark::Comma : DecimalMark::Point));
    guess.doubtful = true;
  }
  decimalMark_ = document_.decide(guess) == "comma" ? DecimalMark::Comma : DecimalMark::Point;
}

void Table::chooseDecimalMark(const Roles& roles, Role ofNumbers) {
  std::vector<bool> holdsNumbers;
  for (const Role role : roles) holdsNumbers.push_back(role == ofNumbers);
  chooseDecimalMark(holdsNumbers);
}

std::string Table::numberProblem(std::string_view cell, std::string_view what) const {
  const std::string subject = "the " + std::string(what) + " ";
  if (cell.empty()) return subject + "is missing";
  if (!parseAnyNumber(cell)) return subject + inQuotes(cell) + " is not a finite number";
  return subject + inQuotes(cell) + " is no number with a decimal " +
         (decimalMark_ == DecimalMark::Comma ? "comma" : "point") + " (--decimal)";
}

void Table::reportComments(const RowReader& finished) const {
  RowReader start = rows();
  start.next();
  const std::int64_t count = finished.commentCount() - (headerIsRow_ ? 0 : start.commentCount());
  document_.report().tally(count, "line among the rows was skipped as a comment (--comments)",
                           "lines among the rows were skipped as comments (--comments)");
}

}  // namespace lamina::reading
