#pragma once

#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// Joins the drafts of all files into one network. Nodes of one name are one node; layers stay apart.
Network assemble(std::vector<Draft> drafts, ReadContext& context);

}  // namespace lamina::reading
