#pragma once

#include "engine/algorithms/relaxation_store.h"
#include "engine/model/job.h"
#include "engine/model/result.h"

namespace lamina {

/// What an algorithm is given.
struct RunContext {
  const Instance& instance;
  const Options& options;
  const Job& job;
  RelaxationStore& store;
};

/// What an algorithm finds. solve() scores it and makes it a Result.
struct Answer {
  Clustering clustering;
  std::optional<double> lowerBound;
  std::optional<Relaxation> relaxation;
  bool proved = false;
  /// A relaxation fell short of the tolerance, or a search of its proof, so the guarantee does not hold.
  bool fellShort = false;
  /// A bound that rests on a random start. It proves nothing optimal.
  std::optional<double> likelyBound;
  /// The search was cut short in its first descent from lone nodes.
  bool isUnformed = false;
};

}  // namespace lamina
