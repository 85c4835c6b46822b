#pragma once

#include <string_view>
#include <vector>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/table/roles.h"

// What a row of a table can mean. A format says how a file is written; a shape, what its table holds.
namespace lamina::reading {

struct Shape : RowShape {
  std::string_view description;  ///< Completes "Read FILE as ...".
  std::string_view neededRoles;  ///< Between spaces, where "a|b" is either.
  Roles (*guessRoles)(Document&) = nullptr;
  Draft (*read)(Document&, const Roles&) = nullptr;
  /// A reading in the file's own words: {role} stands for the columns with that role.
  std::string_view telling;
  std::vector<Roles> (*variants)(Document&) = nullptr;
};

std::span<const Shape> shapes();
bool takesRoles(const Shape& shape, const Roles& roles);
const Shape& shapeNamed(std::string_view name);
/// Throws InputError unless the shape takes these roles.
void checkRoles(const Shape& shape, const Roles& roles);
/// The shape of --rows, or else the one that the roles of --columns imply. Throws InputError if they do not
/// fit it.
const Shape& shapeOfColumns(const ReadOptions& options);
/// --rows and the flags that only some shapes take.
std::vector<ReadFlag> shapeFlags();

}  // namespace lamina::reading
