#pragma once

#include <vector>

#include "engine/io/read/document.h"

namespace lamina::reading {

/// A muxViz configuration lists the files of its network, so those and the others in its folder are no
/// further layers. Of several configurations in a folder, the longest is the multilayer one.
void preferConfigurations(std::vector<InputFile>& files, ReadContext& context);

}  // namespace lamina::reading
