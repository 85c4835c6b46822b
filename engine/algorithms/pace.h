#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace lamina {

/// Tells how much a stage has gained in the later half of its work. Going on for as long again would gain
/// less than that if anything, so it is the test of whether a stage still pays.
class Pace {
 public:
  /// `work` is the stage's total so far, and `value` the objective or bound that it moves.
  void record(double work, double value) { marks_.push_back({work, value}); }

  /// The later half is never fewer than `fewestRounds` records. Infinite until there are more than that.
  double recentGain(std::size_t fewestRounds) const {
    if (marks_.size() <= fewestRounds) return INFINITY;
    auto earlier = marks_.end() - 1 - static_cast<std::ptrdiff_t>(fewestRounds);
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
