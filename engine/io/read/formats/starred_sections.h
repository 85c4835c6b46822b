#pragma once

#include <functional>
#include <string>

#include "engine/io/read/build/draft.h"
#include "engine/io/read/text/rows.h"

// What Pajek's and Infomap's files share: sections that begin with a star, and numbered vertices.
namespace lamina::reading {

/// Visits the rows, but for any title above the first section. A stray quote reaches no further than its
/// line.
void forEachStarredRow(Document& document, const std::function<void(const RowReader&)>& visit);

/// The section that this row opens, in lower case and without its star; empty for other rows.
std::string starredSection(const RowReader& row);
/// Whether the text begins with a section, and one of its sections is among the space-separated `names`.
bool hasStarredSection(std::string_view text, std::string_view names);

/// The label behind a vertex's number, with the quotes inside it kept and its entities replaced.
std::string vertexLabel(const Document& document, const RowReader& row);

}  // namespace lamina::reading
