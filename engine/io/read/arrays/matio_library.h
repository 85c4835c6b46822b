#pragma once

#include <matio.h>

#include <cstdint>
#include <functional>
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

  // Of the HDF5 library that it brings. Null if it has none.
  int (*openHdf5)() = nullptr;
  int (*iterateProperties)(std::int64_t, int*, int (*)(std::int64_t, const char*, void*), void*) = nullptr;
  const std::int64_t* accessProperties = nullptr;

  /// No other thread, such as one of h5py, is within HDF5 meanwhile. `act` must not throw.
  void underHdf5Lock(const std::function<void()>& act) const;

  /// Throws InputError, naming `path`, if it is not installed.
  static const MatioLibrary& load(const std::string& path);
  /// Whether it has complained on this thread since the last call.
  static bool takeComplaint();
};

}  // namespace lamina::reading
