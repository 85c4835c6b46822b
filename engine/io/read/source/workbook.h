#pragma once

#include <optional>
#include <vector>

#include "engine/io/read/source/archive.h"

// Each sheet becomes comma-separated text, so that tables have one reader. Dates are spelled out.
namespace lamina::reading {

struct Workbook {
  std::vector<InputFile> sheets;    ///< Without the empty ones.
  std::vector<std::string> hidden;  ///< The names of the sheets that were left out for being hidden.
};

/// Nothing unless these members of the zip archive at `path` are an .xlsx workbook.
std::optional<Workbook> openXlsx(const std::string& path, const std::vector<InputFile>& members,
                                 UnpackingBudget& budget, Control& control);
/// Likewise for OpenDocument's .ods.
std::optional<Workbook> openOds(const std::string& path, const std::vector<InputFile>& members,
                                UnpackingBudget& budget, Control& control);

}  // namespace lamina::reading
