#pragma once

#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// The times of a draft as numbers.
struct Timeline {
  std::vector<double> values;  ///< By Draft::time.
  bool isCalendar = false;     ///< The values are moments, in the sense of dates.h.
  double first = 0;
  double last = 0;
};

/// Reads numbers, dates and Unix times. With `namedDate`, spreadsheet day counts and 20240131 are dates
/// too. Throws InputError for a time that is none of these, or if day and month cannot be told apart.
Timeline parseTimes(const Draft& draft, const Document& document, bool namedDate);

}  // namespace lamina::reading
