#include "engine/model/workers.h"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace lamina {
namespace {

constexpr int kMostThreads = 256;

int usableCores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

// Sleeping and waking take longer than one iteration of the first-order solver, so spin first.
template <typename Value>
void awaitChange(const std::atomic<Value>& variable, Value old) {
  const auto giveUp = std::chrono::steady_clock::now() + std::chrono::microseconds(100);
  do {
    if (variable.load() != old) return;
  } while (std::chrono::steady_clock::now() < giveUp);
  variable.wait(old);
}

}  // namespace

Workers::Workers(int threadCount)
    : shares_(std::min(threadCount > 0 ? threadCount : usableCores(), kMostThreads)) {
  threads_.reserve(shares_.size());
  try {
    for (int thread = 1; thread < shares_.size(); ++thread)
      threads_.emplace_back([this, thread] { serve(thread); });
  } catch (const std::system_error&) {
    // The threads that did start take the shares of those that the system refused.
  }
}

Workers::~Workers() {
  closing_ = true;
  ++generation_;
  generation_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::run(int count, const Task& task) {
  if (count <= 1 || threads_.empty() || running_.exchange(true)) {
    for (int index = 0; index < count; ++index) task(index, 0);
    return;
  }
  task_ = &task;
  unfinished_ = count;
  for (std::size_t thread = 0; thread < shares_.size(); ++thread) {
    const Slice slice(count, thread, shares_.size());
    shares_[thread].nextAndEnd = (std::uint64_t{slice.end} << 32) | slice.begin;
  }
  ++generation_;
  generation_.notify_all();
  takeTasks(0);
  for (int left = unfinished_; left > 0; left = unfinished_) awaitChange(unfinished_, left);
  running_ = false;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::serve(int thread) {
  for (unsigned seen = 0; !closing_;) {
    awaitChange(generation_, seen);
    seen = generation_;
    takeTasks(thread);
  }
}

void Workers::takeTasks(int thread) {
  for (std::size_t step = 0; step < shares_.size(); ++step) {
    auto& share = shares_[(thread + step) % shares_.size()].nextAndEnd;
    for (std::uint64_t state = share; static_cast<std::uint32_t>(state) < (state >> 32);) {
      if (!share.compare_exchange_weak(state, state + 1)) continue;
      try {
        (*task_)(static_cast<int>(static_cast<std::uint32_t>(state)), thread);
      } catch (...) {
        const std::scoped_lock lock(failureMutex_);
        if (!failure_) failure_ = std::current_exception();
      }
      if (--unfinished_ == 0) unfinished_.notify_all();
      state = share;
    }
  }
}

}  // namespace lamina
