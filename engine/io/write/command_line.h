#pragma once

#include <string>

#include "engine/io/project/project.h"

namespace lamina {

/// The lamina-cli command that repeats `run`, quoted for a POSIX shell. A run that began from a
/// clustering, or is a given one, names it as clustering.csv.
std::string reproducingCommand(const Network& network, const Source& source, const Run& run);

}  // namespace lamina
