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

/// The files in a loaded archive, or the one content of a compressed file. Nothing is written to disk. A link
/// stands for the member that it names, and members that have no content are added to `skipped`.
std::vector<InputFile> unpack(const InputFile& file, std::vector<std::string>& skipped,
                              UnpackingBudget& budget, Control& control);

}  // namespace lamina::reading
