#pragma once

#include "engine/io/read/arrays/array.h"

// Arrays as bytes, on their way from another process of this program.
namespace lamina::reading {

std::string packedArrays(const std::vector<Array>& arrays);
/// Dense arrays keep their values in `packed`.
std::vector<Array> unpackedArrays(std::string packed);

}  // namespace lamina::reading
