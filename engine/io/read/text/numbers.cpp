#include "engine/io/read/text/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::optional<double> plainNumber(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string inAsciiSigns(std::string_view text) {
  std::string ascii;
  while (!text.empty()) {
    std::size_t length = 3;
    if (text.starts_with("\u2212") || text.starts_with("\u2013")) {
      ascii += '-';
    } else if (text.starts_with("\u202f") || text.starts_with("\u2009") || text.starts_with("\u2019")) {
      ascii += ' ';
    } else if (text.starts_with("\xef\xbc") && text.size() >= 3) {  // Full-width forms.
      ascii += static_cast<char>((text[2] & 0x3f) + ' ');
    } else if (text.starts_with("\u00a0")) {
      ascii += ' ';
      length = 2;
    } else {
      ascii += text[0] == '\'' ? ' ' : text[0];
      length = 1;
    }
    text.remove_prefix(length);
  }
  return ascii;
}

// Thousands marks count only between groups of three digits, so that 1,5 is never read as 15.
std::optional<double> unsignedNumber(std::string_view text, DecimalMark mark) {
  const char decimal = mark == DecimalMark::Point ? '.' : ',';
  const char thousands = mark == DecimalMark::Point ? ',' : '.';
  if (text.empty() || !(isDigit(text[0]) || text[0] == decimal)) return std::nullopt;
  std::string plain;
  std::size_t digits = 0;
  bool inGroups = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (isDigit(text[0])) {
      plain += text[0];
      ++digits;
    } else if (text[0] == thousands || text[0] == ' ') {
      if (plain[0] == '0' || digits > 3 || (inGroups && digits != 3)) return std::nullopt;
      inGroups = true;
      digits = 0;
    } else {
      break;
    }
  }
  if ((inGroups && digits != 3) || text.find(thousands) != std::string_view::npos) return std::nullopt;
  plain += text;
  std::replace(plain.begin(), plain.end(), decimal, '.');
  return plainNumber(plain);
}

}  // namespace

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
  if (text.size() == 1 && isDigit(text[0])) return text[0] - '0';
  if (mark == DecimalMark::Point) {
    if (const std::optional<double> value = plainNumber(text)) return value;
  }
  if (text.empty() || text.size() > 400 || isLetter(text[0])) return std::nullopt;
  const std::string ascii = inAsciiSigns(trimmed(text));
  text = trimmed(ascii);
  double divisor = 1;
  if (text.starts_with('(') && text.ends_with(')')) {
    text = text.substr(1, text.size() - 2);
    divisor = -1;
  } else if (text.starts_with('-') || text.starts_with('+')) {
    divisor = text[0] == '-' ? -1 : 1;
    text.remove_prefix(1);
  } else if (text.ends_with('-')) {
    text.remove_suffix(1);
    divisor = -1;
  }
  if (text.ends_with('%')) {
    text.remove_suffix(1);
    divisor *= 100;
  }
  const std::optional<double> value = unsignedNumber(trimmed(text), mark);
  return value ? std::optional(*value / divisor) : std::nullopt;
}

std::optional<double> parseAnyNumber(std::string_view text) {
  const std::optional<double> value = parseNumber(text, DecimalMark::Point);
  return value ? value : parseNumber(text, DecimalMark::Comma);
}

std::optional<double> parseSign(std::string_view text) {
  if (const std::optional<double> number = parseAnyNumber(text)) return number;
  if (isAmong(lowered(text), "+ pos positive")) return 1;
  if (isAmong(lowered(text), "- \u2212 neg negative")) return -1;
  return std::nullopt;
}

std::optional<double> parsePresence(std::string_view text) {
  if (const std::optional<double> number = parseAnyNumber(text)) return number;
  if (isAmong(lowered(text), "x y yes t true present \u2713 \u2714")) return 1;
  if (isAmong(lowered(text), "n no f false absent")) return 0;
  return std::nullopt;
}

std::optional<std::int64_t> parseCount(std::string_view text) {
  if (text.empty() || !std::all_of(text.begin(), text.end(), isDigit)) return std::nullopt;
  std::int64_t count = std::numeric_limits<std::int64_t>::max();
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

bool isMissingNumber(std::string_view text) {
  return text.size() <= 9 &&
         isAmong(lowered(text),
                 "nan -nan na n/a <na> null none inf +inf -inf infinity -infinity #n/a #div/0! "
                 "#value! #ref! #num! #name? #null! - .");
}

std::string numberText(double value) {
  std::array<char, 32> buffer{};
  char* end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0, std::chars_format::general, 15)
          .ptr;
  return {buffer.data(), end};
}

}  // namespace lamina::reading
