#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/model/norm.h"

// Budgets count work and never read a clock, so that a run without a time limit ends at the same point on
// every machine and thread count. Work is counted in *steps*, each about a nanosecond of one core. A loop
// that can run long names what its iterations cost beside its code. Those rates come from profiles and need
// only be right within a factor of two, but changing one moves the end of a stage, and so may change a
// result.
namespace lamina {

inline constexpr double kGigastep = 1e9;

/// What one stage may take. schedule.h has them all.
struct Budget {
  double steps = kInfinity;
  /// If given, it gets this many times the steps of the stages before it, from `leastSteps` up to `steps`.
  std::optional<double> timesWorkSoFar;
  double leastSteps = 0;
  /// Under a time limit it also ends when it has used this share of the time left.
  double shareOfTime = 1;
  /// If given, it ends once this many rounds, and the later half of its work, have gained too little.
  std::optional<int> patience;
  /// For stages whose rounds all cost the same: these counts hold whatever the steps.
  int fewestRounds = 0;
  int mostRounds = 1'000'000;

  Budget after(double workSoFar) const {
    Budget fixed = *this;
    if (timesWorkSoFar) fixed.steps = std::clamp(*timesWorkSoFar * workSoFar, leastSteps, steps);
    return fixed;
  }
  int rounds(double stepsOfRound) const {
    return static_cast<int>(std::clamp<double>(steps / stepsOfRound, fewestRounds, mostRounds));
  }
};

/// Tells how much a stage has gained in the later half of its work. Going on for as long again would gain
/// less than that if anything, so it is the test of whether a stage has stalled.
class ProgressHistory {
 public:
  /// `work` is the stage's total so far, and `value` the objective or bound that it moves.
  void record(double work, double value) { marks_.push_back({work, value}); }

  /// The later half is never fewer than `fewestRounds` records. Infinite until there are more than that.
  double recentGain(int fewestRounds) const {
    if (std::ssize(marks_) <= fewestRounds) return kInfinity;
    auto earlier = marks_.end() - 1 - fewestRounds;
    while (earlier != marks_.begin() && earlier->work > marks_.back().work / 2) --earlier;
    return std::abs(marks_.back().value - earlier->value);
  }

 private:
  struct Mark {
    double work;
    double value;
  };

  std::vector<Mark> marks_;
};

}  // namespace lamina
