#pragma once

#include <functional>

#include "engine/io/read/table/column_profile.h"
#include "engine/io/read/table/roles.h"

namespace lamina::reading {

using ProfileOf = std::function<const ColumnProfile&(int column)>;

/// Whether a column with this name would be a weight, a layer or a time.
bool isRoleName(std::string_view name);
bool isLayerName(std::string_view name);
/// Such as "season" and "wave".
bool isPeriodName(std::string_view name);
bool isTimeName(std::string_view name);

/// Gives the columns that are still skipped in `roles` the part that their names and values suggest. With
/// `fileIsLayer`, only a column that is called a layer makes layers.
RoleGuess guessNamedRoles(std::span<const std::string> names, Roles roles, const ProfileOf& profileOf,
                          bool fileIsLayer);

}  // namespace lamina::reading
