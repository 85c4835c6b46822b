#pragma once

#include "engine/model/job.h"
#include "engine/questions.h"

namespace lamina {

/// `counted` is as countedNetwork gives it. Throws Cancelled.
Structure testStructure(Network counted, std::uint64_t seed, const Job& job);

}  // namespace lamina
