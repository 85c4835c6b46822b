#include "engine/io/read/table/sample.h"

#include <algorithm>

#include "engine/io/read/text/text.h"
#include "engine/model/random.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kSampleBytes = 1 << 19;
constexpr std::size_t kHashedBytes = 200;

}  // namespace

bool Sample::takesAllOf(std::string_view body) {
  return body.size() <= kSampleBytes;
}

Sample::Sample(std::string_view body, const Dialect& dialect, Choice choice, Control& control) {
  if (takesAllOf(body)) {
    split(body, dialect);
    return;
  }
  const std::uint64_t threshold = UINT64_MAX / body.size() * kSampleBytes;
  for (std::string_view rest = body; !rest.empty() && lines_.size() < 8 * kSampleBytes;) {
    control.throwIfStopped();
    const std::string_view line = takeLine(rest);
    std::uint64_t hash = 0;
    for (const char c : line.substr(0, kHashedBytes)) {
      if (choice == Choice::ByFirstCell && hash != 0 && (c == dialect.separator || c == '\t')) break;
      if (c != ' ') hash = hash * 131 + static_cast<unsigned char>(c);
    }
    if (Random::mix(hash) <= threshold) lines_.append(line).push_back('\n');
  }
  split(lines_, dialect);
  // A few lines that come again and again may all be left out.
  if (rows_.empty()) split(body.substr(0, body.find('\n', kSampleBytes)), dialect);
}

void Sample::split(std::string_view text, const Dialect& dialect) {
  std::vector<std::size_t> ends;
  for (RowReader row(text, dialect); row.next(); ends.push_back(cells_.size())) {
    for (const std::string_view cell : row.cells())
      cells_.push_back(row.hasUnescapedCells() ? std::string_view(unescaped_.emplace_back(cell)) : cell);
  }
  rows_.reserve(ends.size());
  std::size_t start = 0;
  for (const std::size_t end : ends) {
    rows_.emplace_back(cells_.data() + start, end - start);
    start = end;
  }
}

}  // namespace lamina::reading
