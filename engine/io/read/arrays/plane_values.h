#pragma once

#include "engine/io/read/arrays/planes.h"
#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// A dense plane as the text of a sheet. The lists of names may be null.
std::string sheetText(const Plane& plane, const Array* columnNames, const Array* rowNames);

/// Likewise for an array of texts that has two axes.
std::string sheetText(const Array& texts);

/// Adds the plane's values to a layer of the draft, whose nodes are the rows in order and, if the plane is
/// not square, the columns after them.
void addPlane(const Plane& plane, int layer, Draft& draft, const Document& document);

}  // namespace lamina::reading
