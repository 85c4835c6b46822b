#pragma once

#include "engine/io/read/arrays/array.h"

namespace lamina::reading {

/// If the arrays of an .npz are the parts of a SciPy sparse matrix, puts that matrix in their place. Throws
/// InputError, naming `path`, if they do not fit together.
void joinSparseParts(std::vector<Array>& arrays, const std::string& path);

}  // namespace lamina::reading
