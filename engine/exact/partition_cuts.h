#pragma once

#include "engine/relax/metric_program.h"

namespace lamina {

/// Adds up to `most` violated 2-partition inequalities (Grötschel and Wakabayashi, 1990), and returns how
/// many. For disjoint sets S and T, the pairs together across S and T, less those within S and within T,
/// number at most |S|. They cut off the half-integral stars that the relaxation favours.
int addPartitionCuts(MetricProgram& program, int most);

}  // namespace lamina
