#include "engine/io/write/text.h"

#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"
#include "engine/io/write/latex.h"

namespace lamina {
namespace {

template <typename... Format>
std::string formattedNumber(double value, Format... format) {
  std::array<char, 64> buffer{};
  // Adding 0 turns −0 into 0.
  return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value + 0.0, format...).ptr};
}

struct Escape {
  std::string_view from;
  std::string_view to;
};

/// Applies `escapes`, and `control` to every other control character.
std::string withEscapes(std::string_view text, std::span<const Escape> escapes,
                        std::string (*control)(unsigned char)) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const Escape* found = nullptr;
    for (const Escape& escape : escapes) {
      if (text[0] == escape.from[0] && text.starts_with(escape.from)) found = &escape;
    }
    if (found != nullptr) {
      result += found->to;
    } else if (static_cast<unsigned char>(text[0]) < 0x20) {
      result += control(text[0]);
    } else {
      result += text[0];
    }
    text.remove_prefix(found != nullptr ? found->from.size() : 1);
  }
  return result;
}

}  // namespace

std::string exactNumber(double value) {
  // The shortest form of 100000 is 1e+05, which not every reader takes for a whole number.
  const bool whole = value == std::trunc(value) && std::abs(value) < 1e15;
  return whole ? formattedNumber(value, std::chars_format::fixed) : formattedNumber(value);
}

std::string roundedNumber(double value) {
  const double size = std::abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return formattedNumber(value, std::chars_format::general, 3);
  const int decimals = size > 0 && size < 1 ? 2 - static_cast<int>(std::floor(std::log10(size))) : 2;
  return formattedNumber(value, std::chars_format::fixed, decimals);
}

std::string roundedDown(double value) {
  std::string nearest = roundedNumber(value);
  double shown = 0;
  std::from_chars(nearest.data(), nearest.data() + nearest.size(), shown);
  // A sum that should be 0.3 may come out an ulp below it.
  if (!(shown > value + 1e-12 * std::abs(value))) return nearest;
  const double size = std::abs(value);
  const double lastDigit = size >= 1 && size < 1e12 ? 0.01 : std::pow(10, std::floor(std::log10(size)) - 2);
  return roundedNumber(shown - lastDigit);
}

std::string percentText(double fraction) {
  const double percent = 100 * fraction;
  if (percent > 0 && percent < 0.01) return "< 0.01 %";
  return (percent < 1 ? formattedNumber(percent, std::chars_format::fixed, 2) : roundedNumber(percent)) +
         " %";
}

std::string countText(std::int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string countForReaders(std::int64_t count, std::string_view noun) {
  std::string text = countText(count, noun);
  const std::size_t firstDigit = count < 0 ? 1 : 0;
  for (std::size_t end = text.find(' '); end > firstDigit + 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string markupEscaped(std::string_view text) {
  // An XML parser turns a literal tab or line break in an attribute into a space.
  static constexpr Escape kEscapes[] = {
      {"&", "&amp;"}, {"<", "&lt;"},   {">", "&gt;"},   {"\"", "&quot;"},     {"'", "&#39;"},
      {"\t", "&#9;"}, {"\n", "&#10;"}, {"\r", "&#13;"}, {"\uFFFE", "\uFFFD"}, {"\uFFFF", "\uFFFD"}};
  return withEscapes(text, kEscapes, [](unsigned char) { return std::string("\uFFFD"); });
}

std::string latexEscaped(std::string_view text) {
  // At the start of a row, [ and * would be read as arguments of the \\ before them.
  static constexpr Escape kEscapes[] = {
      {"\\", "\\textbackslash{}"},
      {"~", "\\textasciitilde{}"},
      {"^", "\\textasciicircum{}"},
      {"<", "\\textless{}"},
      {">", "\\textgreater{}"},
      {"|", "\\textbar{}"},
      {"\"", "\\texttt{\\char34}"},
      {"&", "\\&"},
      {"%", "\\%"},
      {"$", "\\$"},
      {"#", "\\#"},
      {"_", "\\_"},
      {"{", "\\{"},
      {"}", "\\}"},
      {"[", "{[}"},
      {"*", "{*}"},
      {"`", "\\textasciigrave{}"},
      {"'", "\\textquotesingle{}"},
      {"--", "-{}-{}"},
      {"\x7f", " "},
  };
  const std::string ascii = withEscapes(text, kEscapes, [](unsigned char) { return std::string(" "); });
  std::string result;
  for (std::size_t at = 0, end = 0; at < ascii.size(); at = end) {
    for (end = at + 1; end < ascii.size() && (ascii[end] & 0xc0) == 0x80;) ++end;
    const std::string_view character = std::string_view(ascii).substr(at, end - at);
    const std::string command = character.size() > 1 ? latexCommandFor(character) : "";
    result += command.empty() ? character : command;
  }
  return result;
}

std::string terminalEscaped(std::string_view text) {
  static constexpr Escape kEscapes[] = {{"\n", "\\n"}, {"\t", "\\t"}, {"\x7f", "\\x7f"}, {"\u009b", "\\x9b"}};
  return withEscapes(text, kEscapes, [](unsigned char code) {
    return std::string("\\x") + "01"[code / 16] + "0123456789abcdef"[code % 16];
  });
}

std::string delimitedField(std::string_view text, char separator) {
  std::string field = (needsFormulaGuard(text) ? "'" : "") + std::string(text);
  if (field.empty()) return field;
  // Readers trim bare fields, skip comment lines, and guess the separator from what is not in quotes.
  const bool bare =
      field.find_first_of(separator == '\t' ? "\"\r\n\t" : "\"\r\n\t,;|") == std::string::npos &&
      field[0] != '#' && field[0] != '%' && !field.starts_with("//") && field[0] != '`' &&
      reading::trimmed(field).size() == field.size();
  if (bare) return field;
  std::string quoted = "\"";
  for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace lamina
