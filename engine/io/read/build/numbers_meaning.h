#pragma once

#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// Not every number is a tie. Applies --missing and --numbers, and asks where the drafts look as if they
/// needed one of them.
void settleMeaningOfNumbers(std::vector<Draft>& drafts, ReadContext& context);

}  // namespace lamina::reading
