#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Numbers and users' text for output. Nothing here depends on the locale.
namespace lamina {

/// The shortest text that reads back as the same double, such as "2.1", "3" or "inf".
std::string exactNumber(double value);

/// For readers: two decimals, or three significant digits below 1.
std::string roundedNumber(double value);

/// The same, but never above `value`, as a lower bound must be shown.
std::string roundedDown(double value);

/// Such as "0.41 %". A fraction that is not 0 never shows as 0.
std::string percentText(double fraction);

/// Such as "1 node" or "3 nodes".
std::string countText(std::int64_t count, std::string_view noun);

/// The same with its thousands set off, as in "14,065 nodes".
std::string countForReaders(std::int64_t count, std::string_view noun);

/// For XML and HTML, in content and in quoted attributes. Characters that XML forbids become U+FFFD.
std::string markupEscaped(std::string_view text);

/// For LaTeX's text mode.
std::string latexEscaped(std::string_view text);

/// For one line of a terminal: control characters become visible escapes such as \x1b.
std::string terminalEscaped(std::string_view text);

/// One field of a CSV or TSV file, quoted and guarded so that it reads back as the same text.
std::string delimitedField(std::string_view text, char separator);

}  // namespace lamina
