#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers as people and spreadsheets write them. Nothing here depends on the system's locale.
namespace lamina::reading {

enum class DecimalMark { Point, Comma };

/// A finite number. It may have an exponent, thousands marks, a per cent sign, full-width digits, or its
/// minus as "−", behind it or as brackets.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark = DecimalMark::Point);
/// A number under either decimal mark, for guessing what a column holds.
std::optional<double> parseAnyNumber(std::string_view text);
/// 1 or −1 for +, -, "positive" or "negative", and a number as itself.
std::optional<double> parseSign(std::string_view text);
/// 1 for a tick, x, "yes" or "true", 0 for "no" or "false", and a number as itself.
std::optional<double> parsePresence(std::string_view text);
/// Digits only. Too many of them give the largest value.
std::optional<std::int64_t> parseCount(std::string_view text);
/// What programs write where a number is missing: NaN, NA, Inf, #DIV/0! and the like.
bool isMissingNumber(std::string_view text);
/// Empty, or such a mark.
inline bool isGap(std::string_view text) {
  return text.empty() || isMissingNumber(text);
}
/// At most 15 significant digits, for names and messages.
std::string numberText(double value);

}  // namespace lamina::reading
