#pragma once

#include "engine/io/write/json.h"

// What a run has beside its clusters, as a project's manifest keeps it.
namespace lamina {

void addAnswersToManifest(const Run& run, Json& json);
/// Throws Json::exception or InputError.
void readAnswersFromManifest(const Json& json, Run& run);
/// Whether they fit the network and the run's clustering, which does fit.
bool answersFit(const Network& network, const Run& run);

}  // namespace lamina
