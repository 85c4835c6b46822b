#pragma once

#include "engine/io/project/project.h"

namespace lamina {

/// A new project of the nodes of one cluster, with the run's evidence and requirements as its settings.
/// Fitted evidence is to be fitted again. Throws InputError if there is no such cluster.
Project projectInside(const Network& network, const Source& source, const Options& options, const Run& run,
                      ClusterId cluster);

}  // namespace lamina
