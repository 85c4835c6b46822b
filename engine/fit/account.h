#pragma once

#include "engine/fit.h"

namespace lamina {

/// What a fit chose, in sentences for people who have not read the method. `foundGroups` is false if no
/// setting gave groups that are worth naming.
std::vector<std::string> accountOf(const Network& network, const Fit& fit, const HeldSettings& held,
                                   bool foundGroups);

}  // namespace lamina
