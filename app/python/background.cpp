#include "app/python/background.h"

#include <pybind11/stl.h>

#include <future>
#include <thread>

namespace lamina {
namespace {

constexpr std::chrono::milliseconds kBetweenLooks(50);

// The GIL guards both.
int runningCalls = 0;
std::optional<std::thread::id> exitingThread;

void leaveIfExiting() {
  if (!exitingThread || *exitingThread == std::this_thread::get_id()) return;
  PyErr_SetNone(PyExc_SystemExit);
  throw pybind11::error_already_set();
}

}  // namespace

void Background::stopAll() {
  exitingThread = std::this_thread::get_id();
  while (runningCalls > 0) {
    const pybind11::gil_scoped_release released;
    std::this_thread::sleep_for(kBetweenLooks);
  }
}

void Background::run(const pybind11::object& progress, const std::function<void()>& work) {
  leaveIfExiting();
  const std::unique_ptr<int, void (*)(int*)> counted(&++runningCalls, [](int* calls) { --*calls; });
  std::future<void> done = std::async(std::launch::async, work);
  const auto finishes = [&] {
    const pybind11::gil_scoped_release released;
    return done.wait_for(kBetweenLooks) == std::future_status::ready;
  };
  try {
    while (!finishes()) {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      leaveIfExiting();
      report(progress);
    }
  } catch (...) {
    whole_.requestStop();
    while (!finishes()) continue;
    throw;
  }
  done.get();
}

void Background::watch(const std::string& /*label*/, const std::function<void(Control&)>& work) {
  const auto control = std::make_shared<Control>(&whole_);
  {
    const std::scoped_lock lock(mutex_);
    current_ = control;
  }
  work(*control);
  // Nobody waits for the best answer so far.
  whole_.throwIfStopped();
}

void Background::report(const pybind11::object& progress) {
  std::unique_lock lock(mutex_);
  if (progress.is_none() || !current_) return;
  const Progress now = current_->progress();
  lock.unlock();
  progress(now.phase, now.fraction, now.objective, now.lowerBound);
}

}  // namespace lamina
