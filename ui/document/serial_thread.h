#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace lamina::ui {

/// Runs tasks in order on a thread that starts with the first of them. Unlike QThreadPool, its locks
/// are visible to the thread sanitizer.
class SerialThread {
 public:
  void append(std::function<void()> task);
  /// Forgets the tasks that have not begun.
  void clear();

 private:
  void serve(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any arrival_;
  std::deque<std::function<void()>> waiting_;
  std::jthread thread_;  ///< Last, so that it is joined while the rest still lives.
};

}  // namespace lamina::ui
