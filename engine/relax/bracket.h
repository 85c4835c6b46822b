#pragma once

#include "engine/model/job.h"
#include "engine/model/pair_table.h"
#include "engine/model/result.h"

namespace lamina {

/// The best lower bound and the best pseudometric seen. It is a valid answer from the start.
class Bracket {
 public:
  Bracket(const PairTable& table, double p, Control& reports);

  /// Both return the value offered. A null metric, from a stopped closure, is worth infinity.
  double offerMetric(const std::shared_ptr<const Metric>& metric);
  double offerBound(double bound, std::span<const double> multipliers);

  /// Its lower value is capped at the upper one, which rounding may otherwise leave a hair below.
  Relaxation best() const;
  /// As they were offered.
  double lower() const { return best_.lower; }
  double upper() const { return best_.upper; }
  double p() const { return p_; }
  /// The upper value less the part that no clustering avoids.
  double avoidable() const { return best_.upper - floor_; }
  /// (upper − lower) / avoidable().
  double gap() const;

 private:
  const PairTable& table_;
  double p_;
  Control& reports_;
  double floor_;
  Relaxation best_;
};

}  // namespace lamina
