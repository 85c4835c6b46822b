#pragma once

#include <string>
#include <string_view>

namespace lamina::reading {

inline constexpr const char* kWesternEncoding = "windows-1252";

/// The code page in which these lines, which are not UTF-8, read most like names and words. `earlier`, that
/// of another file of the input, wins a tie, so that a name is spelled alike in all of them.
std::string guessLegacyEncoding(std::string_view lines, const std::string& earlier);

}  // namespace lamina::reading
