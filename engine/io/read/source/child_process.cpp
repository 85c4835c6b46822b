#include "engine/io/read/source/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <QScopeGuard>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <vector>

#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

enum class ChildOutcome : std::uint64_t { Answer, BadInput, TooLarge, OutOfMemory };

// Follows the text. The exit status would not do, since the program that holds us may collect its children
// itself.
struct ChildTrailer {
  ChildOutcome outcome = ChildOutcome::Answer;
  std::uint64_t length = 0;
};

void writeAll(int pipe, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(pipe, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) _exit(1);
    if (count > 0) bytes.remove_prefix(count);
  }
}

[[noreturn]] void actAsChild(const std::function<std::string()>& work, std::int64_t processorSeconds,
                             int pipe) {
  const rlimit noCore{0, 0};
  const rlimit time{static_cast<rlim_t>(processorSeconds), static_cast<rlim_t>(processorSeconds)};
  setrlimit(RLIMIT_CORE, &noCore);
  setrlimit(RLIMIT_CPU, &time);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  ChildTrailer trailer;
  std::string text;
  try {
    text = work();
  } catch (const InputError& error) {
    trailer.outcome = dynamic_cast<const TooLargeError*>(&error) != nullptr ? ChildOutcome::TooLarge
                                                                            : ChildOutcome::BadInput;
    text = error.what();
  } catch (const std::bad_alloc&) {
    trailer.outcome = ChildOutcome::OutOfMemory;
  } catch (...) {
    _exit(1);
  }
  trailer.length = text.size();
  writeAll(pipe, text);
  writeAll(pipe, {reinterpret_cast<const char*>(&trailer), sizeof trailer});
  _exit(0);
}

// Nothing if the child has stopped working, as it does when it waits for a lock that another thread held at
// the fork.
std::optional<std::string> readAll(int pipe, pid_t child, Control& control) {
  constexpr int kMillisecondsBetweenLooks = 50;
  constexpr int kIdleLooks = 20;
  clockid_t clock{};
  const bool hasClock = clock_getcpuclockid(child, &clock) == 0;
  timespec worked{};
  int idle = 0;
  std::string bytes;
  std::vector<char> block(1 << 16);
  for (pollfd waiting{pipe, POLLIN, 0};;) {
    control.throwIfStopped();
    if (poll(&waiting, 1, kMillisecondsBetweenLooks) <= 0) {
      const timespec before = worked;
      const bool isKnown = hasClock && clock_gettime(clock, &worked) == 0;
      idle = isKnown && worked.tv_sec == before.tv_sec && worked.tv_nsec == before.tv_nsec ? idle + 1 : 0;
      if (idle == kIdleLooks) return std::nullopt;
      continue;
    }
    const ssize_t count = read(pipe, block.data(), block.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return bytes;
    if (count > 0) bytes.append(block.data(), count);
  }
}

std::optional<std::string> outputOfChild(const std::function<std::string()>& work,
                                         std::int64_t processorSeconds, Control& control,
                                         const UnderLock& underLock) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  pid_t child = -1;
  underLock([&] {
    child = fork();
    if (child == 0) actAsChild(work, processorSeconds, ends[1]);
  });
  close(ends[1]);
  bool ended = false;
  const auto collect = qScopeGuard([&] {
    close(ends[0]);
    if (child < 0) return;
    if (!ended) kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
  });
  if (child < 0) throw std::bad_alloc();
  std::optional<std::string> output = readAll(ends[0], child, control);
  ended = output.has_value();
  return output;
}

}  // namespace

std::optional<std::string> answerOfChildProcess(const std::function<std::string()>& work,
                                                std::int64_t processorSeconds, Control& control,
                                                const UnderLock& underLock) {
  constexpr int kMostForks = 3;
  std::optional<std::string> output;
  for (int forks = 0; !output && forks < kMostForks; ++forks)
    output = outputOfChild(work, processorSeconds, control, underLock);
  if (!output)
    throw InputError("the file cannot be read while another thread of this program uses the same library");
  std::string text = std::move(*output);

  ChildTrailer trailer;
  if (text.size() < sizeof trailer) return std::nullopt;
  const std::size_t length = text.size() - sizeof trailer;
  std::memcpy(&trailer, text.data() + length, sizeof trailer);
  if (trailer.length != length) return std::nullopt;
  text.resize(length);
  if (trailer.outcome == ChildOutcome::BadInput) throw InputError(text);
  if (trailer.outcome == ChildOutcome::TooLarge) throw TooLargeError(text);
  if (trailer.outcome == ChildOutcome::OutOfMemory) throw std::bad_alloc();
  return text;
}

}  // namespace lamina::reading
