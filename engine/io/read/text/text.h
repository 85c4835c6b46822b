#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lamina::reading {

inline bool isDigit(char c) {
  return c >= '0' && c <= '9';
}
inline bool isLetter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
inline bool isBlank(char c) {
  return c == ' ' || c == '\t' || c == '\n';
}
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Without outer white space, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
/// A name as it is compared with known ones: "Edge_Weight (kg)" becomes "edgeweight".
std::string keyword(std::string_view name);
/// The position of `word` among the space-separated `words`, or −1.
int rankAmong(std::string_view word, std::string_view words);
inline bool isAmong(std::string_view word, std::string_view words) {
  return rankAmong(word, words) >= 0;
}

/// Whether an option is left to be decided, or has this value.
inline bool isUnsetOr(std::string_view option, std::string_view value) {
  return option.empty() || option == value;
}

/// Trimmed parts, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// Removes the first line from `text` and returns it.
std::string_view takeLine(std::string_view& text);
/// The first line that is not blank and does not begin with one of `commentMarks`, trimmed.
std::string_view firstLine(std::string_view text, std::string_view commentMarks = {});

/// The positions of `names` in natural order: 2 before 10, and a before B.
std::vector<std::int32_t> naturalOrder(const std::vector<std::string>& names);

/// For messages: in quotes, on one line, and cut short if long.
std::string inQuotes(std::string_view text);
/// "1,234".
std::string grouped(std::int64_t count);
/// "1 node" or "1,234 nodes".
std::string counted(std::int64_t count, std::string_view noun);
/// "a, b, c and 7 more".
std::string listed(const std::vector<std::string>& items, std::size_t shown = 5);

}  // namespace lamina::reading
