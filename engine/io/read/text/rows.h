#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lamina::reading {

struct Dialect {
  char separator = ' ';                  ///< A space stands for any run of spaces and tabs.
  std::string_view commentMarks = "#%";  ///< A line that begins with one of these is a comment.
  bool commentsNeedSpace = false;        ///< "# note" is a comment, but "#tag" is a name.
  bool hasQuotes = true;
};

/// Splits text into rows of trimmed cells, honouring quotes. It passes over comments and empty rows.
class RowReader {
 public:
  RowReader(std::string_view text, const Dialect& dialect, std::int64_t firstLine = 1)
      : text_(text), dialect_(dialect), nextLine_(firstLine) {}

  /// False at the end. The cells of the row before become invalid.
  bool next();

  /// At most kMaxColumns + 1 of them.
  std::span<const std::string_view> cells() const { return cells_; }
  std::size_t size() const { return cells_.size(); }
  /// Empty past the last cell.
  std::string_view operator[](std::size_t index) const {
    return index < cells_.size() ? cells_[index] : std::string_view();
  }
  /// The number of cells up to the last that is not empty.
  std::size_t filledWidth() const;
  /// The row as written.
  std::string_view text() const { return text_.substr(rowStart_, rowEnd_ - rowStart_); }
  std::int64_t line() const { return line_; }
  /// The row opens a quote that nothing closes. It was read as an ordinary character.
  bool hasOpenQuote() const { return openQuote_; }

  /// Some cells are no part of the text, and last only until the next row.
  bool hasUnescapedCells() const { return !unescaped_.empty(); }

  std::int64_t commentCount() const { return commentCount_; }
  /// The last comment passed, with its mark.
  std::string_view lastComment() const { return lastComment_; }

 private:
  bool isComment(std::string_view rest) const;
  bool endsCell(char c) const {
    return c == dialect_.separator || c == '\n' || (c == '\t' && dialect_.separator == ' ');
  }
  std::size_t afterPadding(std::size_t at) const;
  std::size_t endOfLine(std::size_t at) const;
  bool takeQuotedCell(std::size_t& at);
  std::size_t splitRow(std::size_t at);

  std::string_view text_;
  Dialect dialect_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
  std::size_t rowStart_ = 0;
  std::size_t rowEnd_ = 0;
  std::size_t nextRow_ = 0;
  std::int64_t line_ = 0;
  std::int64_t nextLine_;
  bool openQuote_ = false;
  std::int64_t commentCount_ = 0;
  std::string_view lastComment_;
};

}  // namespace lamina::reading
