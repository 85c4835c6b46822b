#pragma once

#include <string>
#include <string_view>

namespace lamina::reading {

/// Replaces &eacute;, &#233; and &#xE9;, by which GML and Pajek spell what ASCII lacks. Other ampersands
/// stay.
std::string withoutEntities(std::string_view text);

/// As UTF-8. Empty for 0 and for a number that is no character.
std::string characterText(char32_t code);

}  // namespace lamina::reading
