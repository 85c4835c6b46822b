#pragma once

#include <string>
#include <string_view>

#include "engine/io/project/project.h"

// The JSON part of a project file: everything but the edges and the clusterings.
namespace lamina {

std::string manifestText(const Network& network, const Workspace& workspace);

/// Returns a project with empty edge lists and clusterings. Throws InputError if a key is missing or has
/// the wrong type.
Project projectFromManifest(std::string_view text);

}  // namespace lamina
