#pragma once

#include "engine/io/write/json.h"

// How runs were asked for, as a project's manifest keeps it. The readers throw Json::exception or InputError.
namespace lamina {

Json planManifest(const Network& network, const RunPlan& plan);
RunPlan planFromManifest(const Json& json);

Json invocationManifest(const Invocation& call);
Invocation invocationFromManifest(const Json& json);

}  // namespace lamina
