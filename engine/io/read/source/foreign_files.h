#pragma once

#include <string>
#include <string_view>

namespace lamina::reading {

/// Throws InputError, with advice on how to export it, if the bytes are another program's own format.
void refuseForeignFile(std::string_view bytes, const std::string& path);

}  // namespace lamina::reading
