#pragma once

#include <vector>

#include "engine/io/read/source/archive.h"

namespace lamina::reading {

/// Whether these members of the zip archive at `path` are an .xlsx workbook.
bool isWorkbook(const std::string& path, const std::vector<InputFile>& members);

/// Each sheet as comma-separated text, a line for a row, so that tables have one reader. Dates are
/// spelled out. Empty sheets are left out, and the names of hidden ones are added to `hidden`.
std::vector<InputFile> workbookSheets(const std::string& path, const std::vector<InputFile>& members,
                                      std::vector<std::string>& hidden, UnpackingBudget& budget,
                                      Control& control);

}  // namespace lamina::reading
