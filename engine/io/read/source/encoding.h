#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lamina::reading {

struct DecodedText {
  std::string text;  ///< Valid UTF-8 in composed form, without NUL, whose lines end in '\n'.
  std::string encoding;
  std::string doubt;  ///< Why the encoding may be wrong; empty if the file marks it or is UTF-8.
};

bool isKnownEncoding(const std::string& encoding);

/// Nothing if the encoding is unknown, or the bytes are not valid in it.
std::optional<std::string> convertedFrom(const std::string& encoding, std::string_view bytes);

/// Keeps what is valid UTF-8 and reads other bytes in a code page: a file that was edited in two programs can
/// hold both.
std::string asUtf8(std::string_view bytes, const std::string& codePage = "windows-1252");

/// Detects the encoding if none is given. Throws InputError, naming `file`, if the bytes are not text.
/// `codePage` carries a guessed one from file to file.
DecodedText decode(std::string bytes, const std::string& encoding, const std::string& file,
                   std::string& codePage);

}  // namespace lamina::reading
