#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace lamina::reading {

/// Inflates the gzip or zlib stream that `bytes` begins with, gives `take` each block of it, and returns what
/// follows it. Throws InputError, naming `path`, if the stream is cut short or its checksum is wrong.
std::string_view inflateStream(std::string_view bytes, const std::string& path,
                               const std::function<void(std::string_view)>& take);

}  // namespace lamina::reading
