#include "engine/io/read/source/child_process.h"

#include <gtest/gtest.h>

#include <csignal>

#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr int kAmpleSeconds = 100;

std::string spinForEver() {
  for (volatile bool spins = true; spins;) continue;
  return {};
}

TEST(ChildProcess, PassesOnItsAnswerOrItsError) {
  Control control;
  const std::string longerThanAPipe(300'000, 'x');
  EXPECT_EQ(answerOfChildProcess([&] { return std::string(longerThanAPipe); }, kAmpleSeconds, control),
            longerThanAPipe);
  EXPECT_THROW(answerOfChildProcess([]() -> std::string { throw TooLargeError("a.mat", 0, "large"); },
                                    kAmpleSeconds, control),
               TooLargeError);
}

TEST(ChildProcess, ACrashOrAHangIsNoAnswer) {
  Control control;
  EXPECT_EQ(answerOfChildProcess([] { return std::to_string(std::raise(SIGKILL)); }, kAmpleSeconds, control),
            std::nullopt);
  EXPECT_EQ(answerOfChildProcess(spinForEver, 1, control), std::nullopt);
  control.requestStop();
  EXPECT_THROW(answerOfChildProcess(spinForEver, kAmpleSeconds, control), Cancelled);
}

}  // namespace
}  // namespace lamina::reading
