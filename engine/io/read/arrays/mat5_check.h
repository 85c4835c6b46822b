#pragma once

#include "engine/io/read/arrays/array.h"

namespace lamina::reading {

inline constexpr const char* kDamagedMatlab = "this MATLAB file is damaged or cut short";

/// The number of variables in a loaded .mat file of versions 5 to 7. Throws InputError unless every checksum
/// is right and every array holds what its shape says: libmatio checks neither, fills what is missing with
/// zeros, and takes the memory that a shape asks for.
std::int64_t checkMat5(const InputFile& loaded, ReadContext& context);

}  // namespace lamina::reading
