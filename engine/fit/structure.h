#pragma once

#include "engine/model/job.h"
#include "engine/questions.h"

namespace lamina {

/// Of the evidence it uses how much each layer counts, and which count against. Throws Cancelled.
Structure testStructure(const Network& network, const Evidence& evidence, std::uint64_t seed, const Job& job);

/// The most that the test lets one believe in groups, starting from even odds. Below Confidence::kSure unless
/// structure was found.
double chanceOfGroups(const Structure& structure);

}  // namespace lamina
