#pragma once

#include <functional>

#include "engine/io/read/formats/formats.h"

namespace lamina::reading {

/// Reads a NumPy or MATLAB file. Square matrices are layers. Other tables of numbers go to `readTable` as
/// sheets, so that they can have any shape that a table can.
Drafts readArrays(const InputFile& file, ReadContext& context,
                  const std::function<Drafts(Document&)>& readTable);

/// The names in a file that holds one list of them and nothing else.
std::vector<std::string> arrayOfNames(const InputFile& file, ReadContext& context);

}  // namespace lamina::reading
