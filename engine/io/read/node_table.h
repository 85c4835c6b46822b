#pragma once

#include <span>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// The column with the best-ranked of the space-separated names, or −1.
int columnNamed(const std::vector<std::string>& header, std::string_view names, int except = -1);

/// Gives the drafts' nodes the labels and attributes in a table whose rows begin with a node's id or name.
void attachNodeTable(const InputFile& file, std::span<Draft* const> drafts, ReadContext& context);

}  // namespace lamina::reading
