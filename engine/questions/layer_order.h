#pragma once

#include <optional>
#include <vector>

#include "engine/model/network.h"

namespace lamina {

/// `layers`, which are positions in the network, in the order that their names give them: by their numbers or
/// dates, or as they stand if they are named for seasons, months or days. Empty if the names give no order,
/// as with kinds of tie or numbered subjects.
std::optional<std::vector<int>> orderByNames(const Network& network, std::vector<int> layers);

}  // namespace lamina
