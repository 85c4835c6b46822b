#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/io/read/limits.h"
#include "engine/io/read/source/input_file.h"

namespace lamina::reading {

/// How many bytes all the archives of one reading may still unpack to.
class UnpackingBudget {
 public:
  /// For each packed file on disk.
  void earn(std::int64_t packedBytes) { earned_ += packedBytes * kMaxPackingRatio; }
  /// Throws TooLargeError, naming `path`.
  void spend(std::int64_t bytes, const std::string& path);

 private:
  std::int64_t earned_ = 0;
  std::int64_t spent_ = 0;
};

/// Whether a file with these first 512 bytes is a zip or tar archive, or compressed.
bool isPacked(std::string_view start);

/// The files in an archive, or the one content of a compressed file. Nothing is written to disk.
std::vector<InputFile> unpack(const std::string& path, std::string_view bytes, UnpackingBudget& budget,
                              Control& control);

}  // namespace lamina::reading
