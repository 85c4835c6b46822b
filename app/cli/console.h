#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "engine/study/study.h"

// Standard error and Ctrl-C.
namespace lamina {

enum class Verbosity {
  Quiet,     ///< Only errors.
  Normal,    ///< Notices, and progress if standard error is a terminal.
  Progress,  ///< Progress into a file or pipe too, a line at a time.
};

void setVerbosity(Verbosity verbosity);
/// Whether each stage of a watched job gets a line when it ends, at any verbosity.
void setStagesLogged(bool logged);
void printNotice(const std::string& text);
void printError(const std::string& text);

/// From here on SIGINT and SIGTERM stop the watched job. Another, a second later, ends the program.
void catchInterrupts();
bool interrupted();
/// After Ctrl+C at a terminal it ends the program by that signal, which is how a shell knows to leave its
/// loop. Call it when all is written.
void passOnTerminalInterrupt();

/// For as long as it lives, shows one job's progress and passes an interrupt on to it.
class Watch {
 public:
  /// `label` goes before each phase, such as "2/5 aggregate: ".
  explicit Watch(std::string label = {});
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  Control& control() { return control_; }

 private:
  void follow();
  void logEndedStages(bool overProgress);

  std::string label_;
  Control control_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::size_t stagesLogged_ = 0;
  std::thread thread_;
};

/// Prints notices, and does work under a Watch.
StudyHost& console();

}  // namespace lamina
