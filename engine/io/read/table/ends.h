#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"

// Judges by their values whether two columns hold the ends of edges.
namespace lamina::reading {

/// Fewer rows than this can look like anything.
inline constexpr std::size_t kTellingRows = 8;

/// Whether the two columns draw on one set of names, and seldom on the same name in one row.
bool couldBeEnds(Table& table, int first, int second);

/// Two columns that make a far likelier network than `ends` do, if there are such.
std::optional<EndColumns> betterEnds(Table& table, const EndColumns& ends);

/// Whether any two columns are plainly ends: they share many names, and no row has the same one in both.
bool hasPlainEnds(Table& table);

/// Why these ends give no plausible network, as a clause. Empty if they give one.
std::string flawOfEnds(Table& table, const EndColumns& ends);

/// Whether the ends name two kinds of things, such as people and clubs, each of them again and again.
bool joinsTwoKinds(Table& table, const EndColumns& ends);

/// Columns such as age1 and age2, which describe the source and the target and not their edge.
std::vector<int> columnsAboutTheEnds(Table& table, const EndColumns& ends);

}  // namespace lamina::reading
