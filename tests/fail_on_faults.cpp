// Part of every test program: the engine survives its own faults, but no test may.
#include <gtest/gtest.h>

#include "engine/model/check.h"

namespace {

[[maybe_unused]] const lamina::FaultHandler kReplacedHandler =
    lamina::setFaultHandler([](const std::string& message) { ADD_FAILURE() << message; });

}  // namespace
