#pragma once

#include <array>

#include "engine/model/job.h"
#include "engine/model/norm.h"

namespace lamina::test {

inline constexpr std::array kUsualExponents{1.0, 2.0, 3.5, kInfinity};

/// What a sum of this size may be off by through rounding alone.
inline double roundingOf(double value) {
  return 1e-9 * value + 1e-12;
}

/// A job without a limit, and what it needs.
struct PlainJob {
  Control control;
  Workers workers{1};
  Job job{control, workers};
};

}  // namespace lamina::test
