#pragma once

#include "engine/io/project/project.h"
#include "engine/study/request.h"

// The flags, turned into a plan. io/write/repeating_calls.cpp goes the other way.
namespace lamina {

/// Throws InputError for all that is wrong with the request whatever its input.
void validate(const Request& request);

/// The plan that the request asks for under these settings, which have its changes already. It lacks any
/// given clustering. Throws InputError if a flag names a layer that the network does not have.
RunPlan planOf(const Request& request, const Network& network, const Workspace& settings);

/// With --inside, a plan becomes two. The first shapes the clusters, and the second is for the nodes of one
/// of them, under the settings of `inner`. The number of groups is the first's alone.
RunPlan outerPartOf(RunPlan plan);
RunPlan innerPartOf(const RunPlan& plan, const Workspace& inner);

}  // namespace lamina
