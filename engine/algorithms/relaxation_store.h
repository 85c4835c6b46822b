#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "engine/relax/relaxation_solver.h"

namespace lamina {

/// The solvers of one instance and of those derived from it, between runs.
class RelaxationStore {
 public:
  /// Keys of 0 and more name single layers.
  static constexpr int kWhole = -1;
  static constexpr int kSum = -2;
  static constexpr int kMean = -3;

  /// A solver that its holder alone may use. It goes back to the store with the last copy of the pointer,
  /// which must not outlive the store. `derived` is the instance that `key` stands for.
  std::shared_ptr<RelaxationSolver> borrow(const Instance& whole, int key, const Instance& derived);

 private:
  std::mutex mutex_;
  std::uint64_t identity_ = 0;
  std::map<int, std::unique_ptr<RelaxationSolver>> solvers_;
};

}  // namespace lamina
