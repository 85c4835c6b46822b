#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/clustering.h"
#include "engine/model/metric.h"
#include "engine/model/options.h"

namespace lamina {

/// Why a run ended. Optimal is proved: no clustering is better by more than one part in 10^9.
enum class Status { Finished, Optimal, TimeLimit, Stopped };

/// "finished", "optimal", "time-limit" or "stopped".
std::string_view statusName(Status status);
/// Throws InputError for an unknown name.
Status statusNamed(std::string_view name);

/// A solution of the paper's (LP) or (CV), whose true value lies in [lower, upper].
struct Relaxation {
  double lower = 0;
  double upper = 0;
  std::vector<double> multipliers;       ///< λ: how much each layer binds.
  std::shared_ptr<const Metric> metric;  ///< The distances of value `upper`. Null in a reopened result.
};

/// What is proved of an algorithm on one instance, before looking at its answer.
struct Guarantee {
  std::optional<double> ratio;  ///< The objective is at most this many times the optimum.
  bool inExpectation = false;   ///< The ratio holds for the mean over seeds, not for each.
  std::string text;             ///< One sentence: the guarantee, or why there is none.

  bool operator==(const Guarantee&) const = default;
};

struct Result {
  Options options;
  Status status = Status::Finished;
  Clustering clustering;              ///< Canonical.
  std::vector<double> disagreements;  ///< By layer of the instance.
  double objective = 0;
  /// No clustering that keeps the instance's pairs has a smaller objective, whatever the size and number of
  /// its groups.
  std::optional<double> lowerBound;
  std::optional<Relaxation> relaxation;
  Guarantee guarantee;  ///< Has no ratio if the run was cut short.
  double seconds = 0;
  std::vector<std::string> notices;
  std::vector<double> totalWeights;  ///< By layer, as Instance::totalWeights.
  /// If not, the bound rests on a random start, and proves nothing optimal.
  bool boundIsCertain = true;
  /// False if the run was cut short before it had a first answer. Its nodes are then mostly alone.
  bool hasAnswer = true;

  /// objective / lowerBound − 1: at most how far the answer is above the best possible. Empty without
  /// a bound, or if only the bound is 0.
  std::optional<double> gap() const;
};

}  // namespace lamina
