#pragma once

#include "engine/io/read/table/ends.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"

namespace lamina::reading {

/// The roles of an edge table's columns, from its header or else from its values. The order of the rows
/// plays no part. With `fileIsLayer`, a number beside the two ends is a weight.
RoleGuess guessEdgeRoles(Table& table, bool fileIsLayer);

/// The same once its ends are known.
RoleGuess guessRolesAround(Table& table, const EndColumns& ends, bool fileIsLayer);

}  // namespace lamina::reading
