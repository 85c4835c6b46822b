#pragma once

#include "engine/io/project/project.h"

namespace lamina {

/// Gives a project that was read in an earlier format the meaning that it had then.
void migrate(Project& project, std::uint32_t version);

}  // namespace lamina
