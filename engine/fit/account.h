#pragma once

#include "engine/fit.h"

namespace lamina {

/// What a fit chose, in sentences for people who have not read the method. `foundGroups` is false if no
/// setting gave groups that are worth naming.
std::vector<std::string> accountOf(const Network& network, const Fit& fit, const HeldSettings& held,
                                   bool foundGroups);

/// Makes a fit and its account say that something else has since set the resolution.
void overruleResolution(Fit& fit, double resolution);

}  // namespace lamina
