#include "engine/io/read/text/tokens.h"

#include <algorithm>

#include "engine/io/read/text/text.h"

namespace lamina::reading {

void Tokens::advance() {
  const auto among = [](char c, std::string_view set) { return set.find(c) != std::string_view::npos; };
  const auto separates = [&](char c) { return isBlank(c) || among(c, syntax_.separators); };
  while (!rest_.empty() && (separates(rest_[0]) || among(rest_[0], syntax_.commentMarks))) {
    nextLine_ += rest_[0] == '\n' ? 1 : 0;
    rest_.remove_prefix(separates(rest_[0]) ? 1 : std::min(rest_.find('\n'), rest_.size()));
  }
  atEnd_ = rest_.empty();
  quoted_ = !atEnd_ && rest_[0] == '"';
  startsLine_ = atEnd_ || nextLine_ != line_;
  word_ = {};
  if (atEnd_) return;
  line_ = nextLine_;
  document_->reached(rest_);
  std::size_t length = 1;
  if (quoted_) {
    length = rest_.find('"', 1) + 1;
    if (length == 0) document_->fail(line_, "a quote is opened and never closed");
    word_ = rest_.substr(1, length - 2);
    nextLine_ += std::count(word_.begin(), word_.end(), '\n');
  } else {
    while (!among(rest_[0], syntax_.marks) && length < rest_.size() && !separates(rest_[length]) &&
           !among(rest_[length], syntax_.marks))
      ++length;
    word_ = rest_.substr(0, length);
  }
  rest_.remove_prefix(length);
}

}  // namespace lamina::reading
