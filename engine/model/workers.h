#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace lamina {

/// Threads for loops that may last only microseconds. The caller works too and takes over the tasks
/// of a thread that is late, so a busy machine slows a loop down without stalling it.
class Workers {
 public:
  using Task = std::function<void(int task, int thread)>;

  /// 0 asks for one thread a core.
  explicit Workers(int threadCount);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  int threadCount() const { return static_cast<int>(shares_.size()); }

  /// Runs tasks 0 to count − 1 and rethrows the first exception. A task's `thread` is below
  /// threadCount() and is held by no other task of this call. A call from within a task runs in place,
  /// unless that task is the only one.
  void run(int count, const Task& task);

 private:
  // Each thread starts on the same tasks every time, which keeps their data in its cache.
  struct alignas(64) Share {
    std::atomic<std::uint64_t> nextAndEnd = 0;
  };

  void serve(int thread);
  void takeTasks(int thread);

  std::vector<Share> shares_;
  std::vector<std::thread> threads_;
  const Task* task_ = nullptr;
  alignas(64) std::atomic<unsigned> generation_ = 0;
  std::atomic<bool> closing_ = false;
  alignas(64) std::atomic<int> unfinished_ = 0;
  std::atomic<bool> running_ = false;
  std::mutex failureMutex_;
  std::exception_ptr failure_;
};

/// Part `index` of [0, total) cut into `parts` nearly equal ranges.
struct Slice {
  std::size_t begin;
  std::size_t end;

  Slice(std::size_t total, std::size_t index, std::size_t parts)
      : begin(total * index / parts), end(total * (index + 1) / parts) {}
  std::size_t size() const { return end - begin; }
};

}  // namespace lamina
