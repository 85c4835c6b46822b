#pragma once

#include "engine/io/read/table/layout.h"

// Guesses whether a table has a header, from its first rows.
namespace lamina::reading {

/// A number, a mark for a missing one, or a time.
bool isValue(const std::string& cell);
/// By majority.
bool holdsValues(std::span<const HeadRow> rows, std::size_t column);
bool comesAgain(std::string_view name, std::span<const HeadRow> below);
/// Whether the row names a source and a target, in words that no node would have.
bool namesEndsInWords(const HeadRow& row);

/// Whether the first row holds the names of the columns.
Guess guessHeader(std::span<const HeadRow> rows);
/// Whether the first row holds the names of the columns, and the second their units.
bool hasUnitsRow(std::span<const HeadRow> rows);
/// Such as "2019, play" for a "2019" above a "play". A blank in the upper row goes on with the cell to its
/// left.
Cells joinedHeader(const Cells& upper, const Cells& lower);
/// Whether it takes the first two rows together to tell the columns of numbers apart.
bool hasTwoHeaderRows(std::span<const HeadRow> rows);

/// Whether the names of a header, but for `skipped` first ones, are also those that begin the rows.
bool namesTheRows(const Cells& header, std::size_t skipped, std::span<const HeadRow> rows);

}  // namespace lamina::reading
