#pragma once

#include "engine/run.h"

namespace lamina {

/// In sentences: which of its requirements the run's clustering meets, and what it left unanswered.
std::vector<std::string> verdictsOn(const Run& run);

/// Such as "1 group" or "3 groups".
std::string countOfGroups(int count);
/// To six digits, in any locale.
std::string plainNumber(double value);

}  // namespace lamina
