#include "engine/io/read/text/rows.h"

#include <algorithm>

#include "engine/io/read/limits.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

std::size_t RowReader::filledWidth() const {
  std::size_t width = cells_.size();
  while (width > 0 && cells_[width - 1].empty()) --width;
  return width;
}

bool RowReader::isComment(std::string_view rest) const {
  if (rest.empty() || isDigit(rest[0]) || isLetter(rest[0]) || dialect_.commentMarks.empty()) return false;
  if (rest.starts_with("```") || rest.starts_with("// ")) return true;
  if (!contains(dialect_.commentMarks, rest.substr(0, 1))) return false;
  return !dialect_.commentsNeedSpace || rest.size() == 1 || isBlank(rest[1]);
}

std::size_t RowReader::afterPadding(std::size_t at) const {
  while (at < text_.size() && (text_[at] == ' ' || (text_[at] == '\t' && dialect_.separator != '\t'))) ++at;
  return at;
}

std::size_t RowReader::endOfLine(std::size_t at) const {
  return std::min(text_.find('\n', at), text_.size());
}

// Quotes count only around a whole cell: "Big" Joe is a name. Inside, a quote is doubled or, as R writes
// it, follows a backslash.
bool RowReader::takeQuotedCell(std::size_t& at) {
  std::string unescaped;
  std::size_t from = at + 1;
  while (true) {
    const std::size_t quote = text_.find('"', from);
    if (quote == std::string_view::npos) {
      openQuote_ = true;
      return false;
    }
    const std::string_view piece = text_.substr(from, quote - from);
    const std::size_t after = dialect_.separator == ' ' ? quote + 1 : afterPadding(quote + 1);
    if (after == text_.size() || endsCell(text_[after])) {
      cells_.push_back(unescaped.empty() ? piece : unescaped_.emplace_back(unescaped.append(piece)));
      nextLine_ += std::count(text_.begin() + at, text_.begin() + quote, '\n');
      at = after;
      return true;
    }
    const bool doubled = text_[quote + 1] == '"';
    const bool doubledAtEnd = doubled && (quote + 2 == text_.size() || text_[quote + 2] == '\n' ||
                                          (dialect_.separator == ' ' && text_[quote + 2] == ' '));
    if (piece.ends_with('\\') && (!doubled || doubledAtEnd)) {
      unescaped.append(piece.substr(0, piece.size() - 1)).push_back('"');
      from = quote + 1;
    } else if (doubled) {
      unescaped.append(piece).push_back('"');
      from = quote + 2;
    } else {
      return false;
    }
  }
}

std::size_t RowReader::splitRow(std::size_t at) {
  const bool spaced = dialect_.separator == ' ';
  const std::size_t size = text_.size();
  while (true) {
    at = afterPadding(at);
    if (spaced && (at == size || text_[at] == '\n')) return at;
    const bool endsInComment = spaced && text_.substr(at, 2) == "# " && !dialect_.commentMarks.empty();
    if (endsInComment || cells_.size() > kMaxColumns) return endOfLine(at);
    if (at == size || text_[at] != '"' || !dialect_.hasQuotes || !takeQuotedCell(at)) {
      const std::size_t start = at;
      while (at < size && !endsCell(text_[at])) ++at;
      const std::string_view cell(text_.data() + start, at - start);
      const auto isPlain = [](char c) { return c > ' ' && c < 0x7f; };
      cells_.push_back(!cell.empty() && isPlain(cell.front()) && isPlain(cell.back()) ? cell : trimmed(cell));
    }
    if (at == size || text_[at] == '\n') return at;
    ++at;
  }
}

bool RowReader::next() {
  while (nextRow_ < text_.size()) {
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    openQuote_ = false;
    rowStart_ = nextRow_;
    line_ = nextLine_++;
    const std::size_t start = afterPadding(rowStart_);
    if (isComment(text_.substr(start))) {
      rowEnd_ = endOfLine(start);
      lastComment_ = text_.substr(start, rowEnd_ - start);
      ++commentCount_;
    } else {
      rowEnd_ = splitRow(start);
    }
    nextRow_ = rowEnd_ + 1;
    if (filledWidth() > 0) return true;
  }
  cells_.clear();
  return false;
}

}  // namespace lamina::reading
