#pragma once

#include <string>
#include <string_view>

namespace lamina::reading {

struct DecodedText {
  std::string text;  ///< Valid UTF-8 in composed form, without NUL, whose lines end in '\n'.
  std::string encoding;
  std::string doubt;  ///< Why the encoding may be wrong; empty if the file marks it or is UTF-8.
};

bool isKnownEncoding(const std::string& encoding);

/// Keeps what is valid UTF-8 and reads other bytes as Windows-1252: a file that was edited in two programs
/// can hold both.
std::string asUtf8(std::string_view bytes);

/// Detects the encoding if none is given. Throws InputError, naming `file`, if the bytes are not text.
DecodedText decode(std::string bytes, const std::string& encoding, const std::string& file);

}  // namespace lamina::reading
