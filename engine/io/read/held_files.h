#pragma once

#include <memory>

#include "engine/io/read.h"

namespace lamina {

/// A file that is only in memory, such as an array that Python has.
struct HeldFile {
  std::string name;
  std::shared_ptr<const std::string> bytes;
};

/// As readNetwork. There must be at least one file.
ReadResult readHeldFiles(const std::vector<HeldFile>& files, const ReadOptions& options, Control& control);

}  // namespace lamina
