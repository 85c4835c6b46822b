#pragma once

#include <complex>
#include <vector>

#include "engine/model/control.h"
#include "engine/model/network.h"

namespace lamina {

/// x is the real part.
using Place = std::complex<double>;

/// By node, a place that follows from the network's ties alone, with neighbours about a unit apart. Each
/// layer counts alike. The same network gives the same places. Throws Cancelled.
std::vector<Place> placesByTies(const Network& network, Control& control);

}  // namespace lamina
