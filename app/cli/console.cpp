#include "app/cli/console.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <ctime>

#include "engine/io/write/text.h"
#include "engine/model/job.h"

namespace lamina {
namespace {

Verbosity chosenVerbosity = Verbosity::Normal;
bool logsStages = false;
std::atomic<std::int64_t> firstInterruptMilliseconds = 0;
std::atomic<bool> interruptedAtTerminal = false;

void endBySignal(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void onInterrupt(int number, siginfo_t* sender, void* /*context*/) {
  // The kernel sends a terminal's signals, and no program can pass for it.
  if (number == SIGINT && sender->si_code == SI_KERNEL) interruptedAtTerminal = true;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  // timeout(1) signals a process and then its group: two signals at once are one request.
  std::int64_t first = 0;
  if (firstInterruptMilliseconds.compare_exchange_strong(first, now) || now - first < 1000) return;
  endBySignal(number);
}

std::string progressText(const Progress& progress, double seconds) {
  std::string text = progress.phase;
  if (progress.fraction) text += " " + std::to_string(static_cast<int>(100 * *progress.fraction)) + " %";
  if (progress.objective) text += ", best " + roundedNumber(*progress.objective);
  if (progress.lowerBound) text += ", bound " + roundedDown(*progress.lowerBound);
  return text + ", " + std::to_string(static_cast<int>(seconds)) + " s";
}

}  // namespace

void setVerbosity(Verbosity verbosity) {
  chosenVerbosity = verbosity;
}

void setStagesLogged(bool logged) {
  logsStages = logged;
}

void printNotice(const std::string& text) {
  if (chosenVerbosity != Verbosity::Quiet) std::fprintf(stderr, "Note: %s\n", terminalEscaped(text).c_str());
}

void printError(const std::string& text) {
  std::fprintf(stderr, "lamina-cli: %s\n", terminalEscaped(text).c_str());
}

void catchInterrupts() {
  struct sigaction action {};
  action.sa_sigaction = onInterrupt;
  action.sa_flags = SA_RESTART | SA_SIGINFO;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() {
  return firstInterruptMilliseconds != 0;
}

void passOnTerminalInterrupt() {
  if (interruptedAtTerminal) endBySignal(SIGINT);
}

Watch::Watch(std::string label) : label_(std::move(label)) {
  if (interrupted()) control_.requestStop();
  thread_ = std::thread([this] { follow(); });
}

Watch::~Watch() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
  control_.setPhase({});
  logEndedStages(false);
}

void Watch::logEndedStages(bool overProgress) {
  if (!logsStages) return;
  for (const std::vector<Stage> stages = control_.stages(); stagesLogged_ < stages.size(); ++stagesLogged_) {
    const Stage& stage = stages[stagesLogged_];
    std::string line = label_ + stage.phase + ": " + roundedNumber(stage.seconds) + " s";
    if (stage.objective) line += ", objective " + exactNumber(*stage.objective);
    if (stage.lowerBound) line += ", bound " + exactNumber(*stage.lowerBound);
    std::fprintf(stderr, "%s%s\n", overProgress ? "\r\x1b[K" : "", terminalEscaped(line).c_str());
  }
}

void Watch::follow() {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const bool shown =
      chosenVerbosity == Verbosity::Progress || (terminal && chosenVerbosity != Verbosity::Quiet);
  const Stopwatch stopwatch;
  double nextLine = 0.2;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, std::chrono::milliseconds(20), [this] { return done_; })) {
    if (interrupted()) control_.requestStop();
    try {
      logEndedStages(shown && terminal);
      if (!shown || stopwatch.seconds() < nextLine) continue;
      nextLine = stopwatch.seconds() + (terminal ? 0.1 : 1);
      const std::string line =
          terminalEscaped(label_ + progressText(control_.progress(), stopwatch.seconds()));
      // Wrapping is off while the line is drawn, since \r returns only to the start of the last row.
      std::fprintf(stderr, terminal ? "\r\x1b[?7l%s\x1b[K\x1b[?7h" : "%s\n", line.c_str());
    } catch (const std::bad_alloc&) {
      continue;  // The job will meet the same shortage, and report it.
    }
  }
  if (shown && terminal) std::fputs("\r\x1b[K", stderr);
}

StudyHost& console() {
  struct Console final : StudyHost {
    void notice(const std::string& text) override { printNotice(text); }
    void watch(const std::string& label, const std::function<void(Control&)>& work) override {
      work(Watch(label).control());
    }
  };
  static Console host;
  return host;
}

}  // namespace lamina
