#pragma once

#include "engine/relax/bracket.h"

namespace lamina {

/// Narrows the bracket to `tolerance` with GLPK, adding violated path inequalities and, for finite p,
/// tangents of the norm. It ends early if the job stops or GLPK's precision runs out.
void solveBySimplex(const PairTable& table, double tolerance, const Job& job, Bracket& bracket);

}  // namespace lamina
