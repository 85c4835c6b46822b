#include "engine/io/read/text/text.h"

#include <algorithm>
#include <array>

namespace lamina::reading {
namespace {

char lowerCase(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

// Compares bytewise as the name does naturally: each run of digits is preceded by its length.
std::string naturalKey(std::string_view name) {
  std::string key;
  for (std::size_t at = 0; at < name.size();) {
    if (!isDigit(name[at])) {
      key += lowerCase(name[at++]);
      continue;
    }
    while (at < name.size() && name[at] == '0') ++at;
    const std::size_t start = at;
    while (at < name.size() && isDigit(name[at])) ++at;
    key += '0';
    key += static_cast<char>(std::min<std::size_t>(at - start, 255));
    key += name.substr(start, at - start);
  }
  return key;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  static constexpr std::array<std::string_view, 8> kSpaces = {" ",      "\t",     "\n",     "\u00a0",
                                                              "\u202f", "\u200b", "\u3000", "\ufeff"};
  const auto isPlain = [](char c) { return c > ' ' && c < 0x7f; };
  while (!text.empty() && !(isPlain(text.front()) && isPlain(text.back()))) {
    const std::size_t before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    if (text.size() == before) break;
  }
  return text;
}

std::string lowered(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lowerCase);
  return result;
}

std::string keyword(std::string_view name) {
  std::string result;
  for (const char c : trimmed(name)) {
    if ((c == '(' || c == '[') && !result.empty()) break;
    if (isDigit(c) || isLetter(c) || (c & 0x80) != 0) result += lowerCase(c);
  }
  return result;
}

int rankAmong(std::string_view word, std::string_view words) {
  for (int rank = 0; !words.empty(); ++rank) {
    const std::size_t end = std::min(words.find(' '), words.size());
    if (words.substr(0, end) == word) return rank;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return -1;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view firstLine(std::string_view text, std::string_view commentMarks) {
  while (!text.empty()) {
    const std::string_view line = trimmed(takeLine(text));
    if (!line.empty() && !contains(commentMarks, line.substr(0, 1))) return line;
  }
  return {};
}

std::vector<std::int32_t> naturalOrder(const std::vector<std::string>& names) {
  // The first bytes of a key travel with its position, which saves most comparisons a cache miss.
  struct Entry {
    std::uint64_t start = 0;
    std::int32_t position = 0;
  };
  std::vector<std::string> keys(names.size());
  std::vector<Entry> entries(names.size());
  for (std::int32_t position = 0; position < names.size(); ++position) {
    const std::string& key = keys[position] = naturalKey(names[position]);
    entries[position].position = position;
    for (std::size_t at = 0; at < 8; ++at) {
      entries[position].start =
          entries[position].start << 8 | static_cast<unsigned char>(at < key.size() ? key[at] : 0);
    }
  }
  std::sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
    if (a.start != b.start) return a.start < b.start;
    const int order = keys[a.position].compare(keys[b.position]);
    return order != 0 ? order < 0 : names[a.position] < names[b.position];
  });
  std::vector<std::int32_t> order(names.size());
  std::transform(entries.begin(), entries.end(), order.begin(),
                 [](const Entry& entry) { return entry.position; });
  return order;
}

std::string inQuotes(std::string_view text) {
  std::size_t end = std::min<std::size_t>(text.size(), 100);
  while (end > 0 && end < text.size() && (text[end] & 0xc0) == 0x80) --end;
  std::string shown(text.substr(0, end));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' && c != '\t'; }, ' ');
  return '"' + shown + (end < text.size() ? "…\"" : "\"");
}

std::string grouped(std::int64_t count) {
  std::string digits = std::to_string(count);
  for (int at = static_cast<int>(digits.size()) - 3; at > 0; at -= 3) digits.insert(at, ",");
  return digits;
}

std::string counted(std::int64_t count, std::string_view noun) {
  return grouped(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items, std::size_t shown) {
  std::string text;
  for (std::size_t at = 0; at < std::min(items.size(), shown); ++at) text += (at > 0 ? ", " : "") + items[at];
  if (items.size() > shown) text += " and " + grouped(items.size() - shown) + " more";
  return text;
}

}  // namespace lamina::reading
