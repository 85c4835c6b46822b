#pragma once

#include "engine/io/project/project.h"

namespace lamina {

/// Throws InputError with the cause unless it holds.
void requireOfProject(bool holds, const char* cause);

/// Throws InputError unless every index is in range, and every run fits the network.
void checkProject(const Network& network, const Workspace& workspace);

}  // namespace lamina
