#pragma once

#include "engine/io/read/shapes/scorer.h"

namespace lamina::reading {

/// The readings of a table that was detected as `format`: edges, matrix or clusterings. The best comes first.
/// Empty if the format's own reading has no rival.
std::vector<Candidate> rankedCandidates(Document& document, std::string_view format);

/// Its flags, and what it means in the table's own words.
PossibleReading readingOf(const Candidate& candidate, Document& document);

}  // namespace lamina::reading
