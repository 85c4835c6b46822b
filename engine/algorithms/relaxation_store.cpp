#include "engine/algorithms/relaxation_store.h"

namespace lamina {

std::shared_ptr<RelaxationSolver> RelaxationStore::borrow(const Instance& whole, int key,
                                                          const Instance& derived) {
  std::unique_ptr<RelaxationSolver> solver;
  {
    const std::scoped_lock lock(mutex_);
    if (identity_ != whole.identity()) solvers_.clear();
    identity_ = whole.identity();
    solver = std::move(solvers_[key]);
  }
  if (!solver) solver = std::make_unique<RelaxationSolver>(derived);
  return {solver.release(), [this, key, identity = whole.identity()](RelaxationSolver* returned) {
            std::unique_ptr<RelaxationSolver> owned(returned);
            // Only the whole instance is ever solved for another p.
            if (key != kWhole) owned->forgetWarmStart();
            const std::scoped_lock lock(mutex_);
            const auto place = solvers_.find(key);
            if (identity == identity_ && place != solvers_.end()) place->second = std::move(owned);
          }};
}

}  // namespace lamina
