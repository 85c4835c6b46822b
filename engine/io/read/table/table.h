#pragma once

#include <map>
#include <optional>

#include "engine/io/read/document.h"
#include "engine/io/read/table/column_profile.h"
#include "engine/io/read/table/header.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/sample.h"
#include "engine/io/read/text/numbers.h"

namespace lamina::reading {

/// The cells in these columns as one name, such as "2020, mail". Empty if they all are.
std::string joinedCells(const RowReader& row, const std::vector<int>& columns);

class Table;
/// The cells in these columns as one time, where a day, a month and a year may each have their own.
std::string joinedTime(const Table& table, const RowReader& row, const std::vector<int>& columns);

/// A document as rows and columns, below any title and header.
class Table {
 public:
  explicit Table(Document& document);

  /// Empty if there is none, and otherwise width() names.
  const Cells& header() const { return header_; }
  /// Its name in the header, or else such as "column 3".
  std::string columnName(std::size_t index) const;
  std::size_t width() const { return width_; }
  bool isSpaced() const { return dialect_.separator == ' '; }
  RowReader rows() const { return {body_, dialect_, bodyLine_}; }
  const std::vector<HeadRow>& head() const { return head_; }
  /// The number of rows, or `most` if that is less.
  std::size_t rowCount(std::size_t most) const;

  /// Leaves the rows past the first so many bytes out of rows(), and says whether there were any.
  bool keepStart(std::size_t bytes);

  const std::vector<SampleRow>& sample();
  const std::vector<SampleRow>& sampleByFirstCell();
  /// Of the sample.
  const ColumnProfile& column(int index);
  /// The share of the sampled rows that have the same value in both columns.
  double shareEqual(int first, int second);

  /// Decides between 1.5 and 1,5 from the columns for which `holdsNumbers` is true.
  void chooseDecimalMark(const std::vector<bool>& holdsNumbers);
  void chooseDecimalMark(const Roles& roles, Role ofNumbers);
  std::optional<double> number(std::string_view cell) const { return parseNumber(cell, decimalMark_); }
  /// Why number() gave nothing.
  std::string numberProblem(std::string_view cell, std::string_view what) const;

  /// Call it for every row: it reports progress and refuses rows that are damaged in any kind of table.
  void check(const RowReader& row) const {
    document_.reached(row.text());
    if (row.hasOpenQuote()) document_.fail(row, "a quote is opened and never closed");
  }
  /// Says which lines were comments, once `finished` has passed the last row.
  void reportComments(const RowReader& finished) const;

 private:
  void chooseDialect(std::string_view text);
  void skipTitle();
  void takeHeader();
  void startAfter(const HeadRow& row);

  Document& document_;
  Dialect dialect_;
  std::string_view body_;
  std::int64_t bodyLine_ = 1;
  Cells header_;
  bool headerIsRow_ = false;  ///< And not a comment.
  std::size_t width_ = 0;
  std::vector<HeadRow> head_;
  std::optional<Sample> sample_;
  std::optional<Sample> sampleByFirstCell_;
  std::map<std::pair<int, int>, double> equalShares_;
  std::map<int, ColumnProfile> profiles_;
  DecimalMark decimalMark_ = DecimalMark::Point;
};

}  // namespace lamina::reading
