#pragma once

#include "engine/io/read/shapes/shapes.h"

namespace lamina::reading {

/// One way to read a table.
struct Candidate {
  const Shape* shape = nullptr;
  Roles roles;
  char nameSeparator = 0;  ///< For edges whose ends are lists.
  double score = 0;
};

/// From this score a reading is borne out by the header or the format, and not only by the look of its
/// values.
inline constexpr double kEvidentScore = 6;
inline constexpr double kPlausibleScore = 3;
/// A reading that leads by this much leaves no doubt.
inline constexpr double kClearLead = 1.5;

/// How well the table's sample suits the reading. `format` is the one that the table was detected as.
double scoreOf(Document& document, const Candidate& candidate, std::string_view format);

}  // namespace lamina::reading
