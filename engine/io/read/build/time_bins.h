#pragma once

#include <optional>
#include <string_view>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// A value of --time-bins.
struct TimeBins {
  enum class Kind { None, Each, Hour, Day, Week, Month, Year, Width, Count };

  Kind kind = Kind::None;
  double size = 0;  ///< For Width and Count.

  static std::optional<TimeBins> parse(std::string_view text);
};

/// Turns the draft's contacts into edges, with a layer for each bin of time that has any. `timeName` is
/// what the file calls its times.
void cutIntoLayers(Draft& draft, const Document& document, std::string_view timeName);

}  // namespace lamina::reading
