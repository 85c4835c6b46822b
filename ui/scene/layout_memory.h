#pragma once

#include <deque>

#include "ui/scene/layout.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// The latest layouts by groups, so that groups keep their places from one run to the next, and a run that
/// is shown again looks as it did. A copy is cheap.
class LayoutMemory {
 public:
  void remember(RunPtr run, LayoutPtr layout);

  /// The one that is remembered, or else one like the latest, or else a fresh one. Throws Cancelled.
  LayoutPtr layoutOf(const Clustering& clustering, const std::vector<Tie>& attraction,
                     Control& control) const;

 private:
  std::deque<std::pair<RunPtr, LayoutPtr>> latestLast_;
};

}  // namespace lamina::ui
