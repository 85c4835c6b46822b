#pragma once

#include <optional>

#include "engine/io/read/document.h"

// --incomplete-rows for the formats that are not tables.
namespace lamina::reading {

/// Counts an edge as skipped if the user asked for that, and otherwise fails with `cause` and the flag.
void skipEdgeOrFail(const Document& document, std::int64_t line, const std::string& cause);

/// The number in `text`, or nothing if it is none and the edge was skipped.
std::optional<double> edgeWeight(const Document& document, std::string_view text, std::int64_t line);

}  // namespace lamina::reading
