#pragma once

#include <deque>
#include <functional>
#include <map>
#include <mutex>

#include "engine/relax/relaxation_solver.h"

namespace lamina {

/// The last few relaxations of one instance and of those derived from it, between runs. It hands one back
/// only for the very same request, so no result depends on the runs before it.
class RelaxationStore {
 public:
  /// Keys of 0 and more name single layers.
  static constexpr int kWhole = -1;
  static constexpr int kSum = -2;
  static constexpr int kMean = -3;

  /// What `solve` gives for the part of `whole` that `key` names, under the p, method and tolerance of
  /// `options`.
  SolvedRelaxation recall(const Instance& whole, int key, const Options& options,
                          const std::function<SolvedRelaxation()>& solve);

 private:
  struct Entry {
    double p;
    RelaxationMethod method;
    double tolerance;
    SolvedRelaxation solved;
  };

  std::mutex mutex_;
  std::uint64_t identity_ = 0;
  std::map<int, std::deque<Entry>> entries_;
};

}  // namespace lamina
