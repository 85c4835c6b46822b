#pragma once

#include <cstdint>
#include <string_view>

#include "engine/io/read/document.h"

namespace lamina::reading {

/// Splits a document into words for formats that are not made of rows.
class Tokens {
 public:
  struct Syntax {
    std::string_view separators;  ///< Besides white space.
    std::string_view marks;       ///< Each of these is a word of its own.
    std::string_view commentMarks;
  };

  /// Stands at the first word.
  Tokens(Document& document, const Syntax& syntax)
      : document_(&document), syntax_(syntax), rest_(document.text()) {
    advance();
  }

  bool atEnd() const { return atEnd_; }
  /// Without its quotes.
  std::string_view word() const { return word_; }
  bool isQuoted() const { return quoted_; }
  bool isMark(char mark) const { return !quoted_ && word_.size() == 1 && word_[0] == mark; }
  bool startsLine() const { return startsLine_; }
  std::int64_t line() const { return line_; }

  /// Returns the word and moves on. Throws InputError at a quote that is never closed.
  std::string_view take() {
    const std::string_view taken = word_;
    advance();
    return taken;
  }

 private:
  void advance();

  Document* document_;
  Syntax syntax_;
  std::string_view rest_;
  std::string_view word_;
  std::int64_t line_ = 0;
  std::int64_t nextLine_ = 1;
  bool quoted_ = false;
  bool startsLine_ = true;
  bool atEnd_ = false;
};

}  // namespace lamina::reading
