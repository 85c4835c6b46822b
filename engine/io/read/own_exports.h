#pragma once

#include "engine/io/read/document.h"

namespace lamina::reading {

/// Takes the results that Lamina wrote out of `networks` and the inputs, with a notice, if they lie in a
/// folder or archive among other data. Read as a layer, a result would confirm itself. One that the user
/// named is kept, also with a notice.
void leaveOutOwnExports(std::vector<InputFile>& networks, ReadContext& context);

}  // namespace lamina::reading
