#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "engine/model/control.h"

namespace lamina::reading {

/// Cells of a sheet that have no value.
struct CellFaults {
  std::int64_t count = 0;
  std::string first;  ///< Such as "B2".
};

/// A file on disk, a member of an archive or a sheet of a workbook.
struct InputFile {
  std::string path;                          ///< Such as "data.zip/2009.csv".
  std::shared_ptr<const std::string> bytes;  ///< Null for a file that is still on disk.
  bool isSheet = false;                      ///< Its bytes are comma-separated UTF-8.
  bool holdsArrays = false;                  ///< It is a NumPy or MATLAB file, not text.
  CellFaults errors;
  CellFaults uncalculated;

  /// The last part of the path, without the ending of a compressed file.
  std::string name() const;
  /// The name without its extension: what a layer is called.
  std::string stem() const;
  /// In lower case, without the dot.
  std::string extension() const;
  /// The path up to its last slash, which it includes.
  std::string folder() const;

  /// Throws InputError if it cannot be read.
  std::string load(Control& control) const;
  /// Its first bytes, or none if it cannot be read.
  std::string start(std::size_t count) const;
};

}  // namespace lamina::reading
