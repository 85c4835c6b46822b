#include "engine/algorithms/relaxation_store.h"

namespace lamina {

SolvedRelaxation RelaxationStore::recall(const Instance& whole, int key, const Options& options,
                                         const std::function<SolvedRelaxation()>& solve) {
  constexpr std::size_t kMostOfKey = 4;
  std::unique_lock lock(mutex_);
  if (identity_ != whole.identity()) entries_.clear();
  identity_ = whole.identity();
  for (const auto& [p, method, tolerance, solved] : entries_[key]) {
    if (p == options.p && method == options.relaxation && tolerance == options.tolerance) return solved;
  }
  lock.unlock();
  SolvedRelaxation solved = solve();
  lock.lock();
  // One that was cut short is not what another run would get.
  if (identity_ != whole.identity() || solved.gap > options.tolerance) return solved;
  std::deque<Entry>& entries = entries_[key];
  if (entries.size() == kMostOfKey) entries.pop_front();
  entries.push_back({options.p, options.relaxation, options.tolerance, solved});
  return solved;
}

}  // namespace lamina
