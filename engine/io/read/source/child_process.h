#pragma once

#include <functional>
#include <optional>
#include <string>

#include "engine/model/control.h"

namespace lamina::reading {

/// Calls its argument while it holds the locks that the work needs, so that the copy inherits them as their
/// owner.
using UnderLock = std::function<void(const std::function<void()>&)>;

/// Runs `work` in a copy of this process, for a library that damaged input can crash or hang, and returns its
/// answer. Nothing if it crashed, or took more than `processorSeconds`. Its InputError and TooLargeError are
/// thrown here, as is Cancelled. A child that hangs on another thread's lock is started again.
std::optional<std::string> answerOfChildProcess(
    const std::function<std::string()>& work, std::int64_t processorSeconds, Control& control,
    const UnderLock& underLock = [](const std::function<void()>& act) { act(); });

}  // namespace lamina::reading
