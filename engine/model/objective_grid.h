#pragma once

#include "engine/model/instance.h"

namespace lamina {

/// What a lower bound proves. If all weights are multiples of one unit, so is the objective at p = 1 or
/// ∞, and a bound rounds up to that unit.
class ObjectiveGrid {
 public:
  ObjectiveGrid(const Instance& instance, double p);

  /// 0 if there is none.
  double unit() const { return unit_; }
  double roundUp(double bound) const;
  /// A bound of this or more shows that nothing beats `objective` by over one part in 10^9.
  double boundThatProves(double objective) const;
  bool proves(double bound, double objective) const { return bound >= boundThatProves(objective); }

 private:
  double unit_ = 0;
};

}  // namespace lamina
