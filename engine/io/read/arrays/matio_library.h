#pragma once

#include <matio.h>

#include <string>

namespace lamina::reading {

/// The functions of libmatio that we call. It is loaded on first use, since it brings HDF5 and some thirty
/// other libraries, which would double the time that every command takes to start.
struct MatioLibrary {
  decltype(&Mat_Open) open = nullptr;
  decltype(&Mat_Close) close = nullptr;
  decltype(&Mat_VarReadNextInfo) nextVariable = nullptr;
  decltype(&Mat_VarReadDataAll) readData = nullptr;
  decltype(&Mat_VarFree) freeVariable = nullptr;
  decltype(&Mat_VarGetNumberOfFields) fieldCount = nullptr;
  decltype(&Mat_VarGetStructFieldnames) fieldNames = nullptr;

  /// Throws InputError, naming `path`, if it is not installed.
  static const MatioLibrary& load(const std::string& path);
  /// Whether it has complained on this thread since the last call.
  static bool takeComplaint();
};

}  // namespace lamina::reading
