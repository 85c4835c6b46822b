#pragma once

#include <iosfwd>

#include "engine/io/project/project.h"

namespace lamina {

/// The document that `lamina-cli solve --json` prints.
void writeResultJson(std::ostream& out, const Network& network, const Run& run, double readSeconds = 0);

}  // namespace lamina
