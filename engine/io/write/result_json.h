#pragma once

#include <iosfwd>
#include <span>

#include "engine/io/project/project.h"

namespace lamina {

/// The document that `lamina-cli solve --json` prints.
void writeResultJson(std::ostream& out, const Network& network, const Run& run, double readSeconds = 0);

/// {"runs": [...]} of the same.
void writeRunsJson(std::ostream& out, const Network& network, std::span<const Run> runs,
                   double readSeconds = 0);

}  // namespace lamina
