#pragma once

#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"

namespace lamina::reading {

/// The roles of an edge table's columns, from its header or else from its values. The order of the rows
/// plays no part. With `fileIsLayer`, a number beside the two ends is a weight.
RoleGuess guessEdgeRoles(Table& table, bool fileIsLayer);

/// The share of the sampled rows that have the same value in both columns.
double shareEqual(Table& table, int first, int second);

}  // namespace lamina::reading
