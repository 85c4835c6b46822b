#pragma once

#include "engine/io/project/project.h"

// A run's plan, turned back into the flags that ask for it. study/request_plan.cpp goes the other way.
namespace lamina {

/// The calls that make the run again, with caveats wherever they may not. There are several only for a
/// network that was taken from inside a group, and each but the last then saves a project for the next.
std::vector<Invocation> callsThatRepeat(const Network& network, const Source& source, const Run& run);

/// The same for the run's clusters, where the last call goes on to look inside one of them.
std::vector<Invocation> callsThatLookInside(const Network& network, const Source& source, const Run& run,
                                            ClusterId cluster);

}  // namespace lamina
