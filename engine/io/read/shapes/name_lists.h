#pragma once

#include <string_view>
#include <vector>

#include "engine/io/read/table/table.h"

// Cells that hold several names, as in "ada; bo; cy".
namespace lamina::reading {

/// What stands between the names in this column's cells, or 0 if each holds one.
char guessNameSeparator(Table& table, int column);
/// The same where only a few cells of the two columns hold several names, which all stand alone elsewhere.
char separatorOfKnownNames(Table& table, int first, int second);
/// The value of --name-separator for it.
std::string_view nameOfSeparator(char separator);
/// The user's choice, or else the guess for the first of the columns.
char decideNameSeparator(Document& document, const std::vector<int>& columns);
/// Without empty names.
std::vector<std::string_view> namesIn(std::string_view cell, char separator);

}  // namespace lamina::reading
