#pragma once

#include <functional>
#include <optional>
#include <string>

#include "engine/model/control.h"

namespace lamina::reading {

/// Runs `work` in a copy of this process, for a library that damaged input can crash or hang, and returns its
/// answer. Nothing if it crashed, or took more than `processorSeconds`. Its InputError and TooLargeError are
/// thrown here, as is Cancelled. A child that hangs on another thread's lock is started again.
std::optional<std::string> answerOfChildProcess(const std::function<std::string()>& work,
                                                std::int64_t processorSeconds, Control& control);

}  // namespace lamina::reading
