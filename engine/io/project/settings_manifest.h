#pragma once

#include "engine/io/write/json.h"

// Settings as a project's manifest keeps them. A key that format 1 lacked may be missing. The readers throw
// Json::exception or InputError.
namespace lamina {

/// The inverses of numberJson and numberOrNullJson.
double numberFrom(const Json& json);
std::optional<double> optionalNumberFrom(const Json& json);

Json evidenceManifest(const Network& network, const Evidence& evidence);
Evidence evidenceFromManifest(const Json& json);

Json optionsManifest(const Options& options);
Options optionsFromManifest(const Json& json);

Json fitManifest(const Network& network, const Fit& fit);
Fit fitFromManifest(const Json& json);

Json heldManifest(const HeldSettings& held);
HeldSettings heldFromManifest(const Json& json);

}  // namespace lamina
