#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/io/read.h"
#include "engine/io/read/text/rows.h"

// Guesses how a table is laid out, from its first rows.
namespace lamina::reading {

using Cells = std::vector<std::string>;

struct HeadRow {
  Cells cells;  ///< Up to the last that is not empty.
  std::size_t writtenWidth = 0;
  std::string_view text;
  std::int64_t line = 0;
};

/// The next few hundred rows, or fewer if they are very long.
std::vector<HeadRow> headRows(RowReader reader);
/// The number of columns that the rows mostly have, without empty ones on the right.
std::size_t usualWidth(std::span<const HeadRow> rows);

char guessSeparator(std::string_view text);
Guess guessComments(std::string_view text, char separator);
/// How many of the rows stand above the table.
std::size_t countTitleRows(std::span<const HeadRow> rows, char separator);

}  // namespace lamina::reading
