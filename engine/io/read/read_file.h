#pragma once

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/held_files.h"

namespace lamina::reading {

/// The networks in one text file, sheet or file of arrays.
Drafts readFile(const InputFile& file, ReadContext& context);

/// Tells of the cells of a sheet that have no value.
void reportCellFaults(const InputFile& sheet, Report& report);

Drafts readHeld(const std::vector<HeldFile>& files, ReadContext& context);

}  // namespace lamina::reading
