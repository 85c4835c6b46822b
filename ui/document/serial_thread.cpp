#include "ui/document/serial_thread.h"

namespace lamina::ui {

void SerialThread::append(std::function<void()> task) {
  const std::scoped_lock lock(mutex_);
  waiting_.push_back(std::move(task));
  if (!thread_.joinable()) thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
  arrival_.notify_one();
}

void SerialThread::clear() {
  const std::scoped_lock lock(mutex_);
  waiting_.clear();
}

void SerialThread::serve(const std::stop_token& stop) {
  while (true) {
    std::unique_lock lock(mutex_);
    if (!arrival_.wait(lock, stop, [this] { return !waiting_.empty(); })) return;
    const std::function<void()> task = std::move(waiting_.front());
    waiting_.pop_front();
    lock.unlock();
    task();
  }
}

}  // namespace lamina::ui
