#pragma once

#include <optional>

#include "engine/model/instance.h"

namespace lamina::test {

/// The relaxation's value by the paper's own method, which shares no code with the engine: a variable for
/// every pair, GLPK's primal simplex once and then its warm-started dual simplex, and all violated triangles
/// added each round. Finite p > 1 also gets a tangent of the norm each round. Empty if it takes over
/// `seconds`.
std::optional<double> solveWithAllTriangles(const Instance& instance, double p, double seconds = 1e6);

}  // namespace lamina::test
