#pragma once

#include "engine/io/read/shapes/shapes.h"

namespace lamina::reading {

/// The user's roles or else the guessed ones. It adds them to the document's details.
Roles decideRoles(Document& document, const Shape& shape, const RoleGuess& guess);

/// As readDocument, but a table is read in the shape that the user chose or that it plainly has. Throws
/// InputError, and offers the readings, if several are plausible or none is.
Drafts readInItsShape(Document& document);

}  // namespace lamina::reading
