#pragma once

#include <string>

#include "engine/io/project/project.h"

namespace lamina {

/// With more constraints than this, the command names them as together.csv and apart.csv.
inline constexpr std::size_t kMostPairsInCommand = 200;

/// The lamina-cli command that repeats `run`, quoted for a POSIX shell. A run that began from a
/// clustering, or is a given one, names it as clustering.csv.
std::string reproducingCommand(const Network& network, const Source& source, const Run& run);

/// The same as a Python script that leaves its answer in `result`.
std::string reproducingPython(const Network& network, const Source& source, const Run& run);

}  // namespace lamina
