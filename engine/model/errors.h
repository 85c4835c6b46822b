#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace lamina {

/// Something that the user can mend: a bad file, flag or setting.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}

  /// Reads "file, line 3: cause". Lines count from 1; 0 stands for the whole file.
  InputError(const std::string& file, std::int64_t line, const std::string& cause)
      : std::runtime_error(file + (line > 0 ? ", line " + std::to_string(line) : "") + ": " + cause) {}
};

/// A refusal made before allocating. The message names the limit and what to use instead.
class TooLargeError : public InputError {
 public:
  using InputError::InputError;
};

/// Lamina found a fault of its own. The message says what to report. Nothing that is open has been changed.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Thrown on a stop request by work that has no partial answer, such as reading a file.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("stopped") {}
};

}  // namespace lamina
