#pragma once

#include "engine/relax/bracket.h"

namespace lamina {

/// Narrows the bracket by GLPK's simplex with row generation, until its gap is within `tolerance`, the job
/// stops, `budget` is spent or GLPK can do no more. Only a run without a budget goes on in exact arithmetic.
void solveBySimplex(const PairTable& table, double tolerance, double budget, const Job& job,
                    Bracket& bracket);

}  // namespace lamina
