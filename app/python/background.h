#pragma once

#include <pybind11/pybind11.h>

#include <mutex>

#include "engine/study/study.h"

namespace lamina {

/// Does a study's work on a thread of its own, while the caller's thread serves Python.
class Background final : public StudyHost {
 public:
  /// Without the GIL, but for calls of `progress`, which may be None. If that raises, or a signal handler
  /// does as on Ctrl-C, the work is stopped and the exception passed on.
  void run(const pybind11::object& progress, const std::function<void()>& work);

  /// Stops all work and waits for it, since a thread that returns to a dying interpreter would abort the
  /// process.
  static void stopAll();

  void notice(const std::string& text) override { notices_.push_back(text); }
  void watch(const std::string& label, const std::function<void(Control&)>& work) override;
  const std::vector<std::string>& notices() const { return notices_; }

 private:
  void report(const pybind11::object& progress);

  Control whole_;
  std::mutex mutex_;
  std::shared_ptr<Control> current_;
  std::vector<std::string> notices_;
};

}  // namespace lamina
