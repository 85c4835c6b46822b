#include "engine/model/workers.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace lamina::test {
namespace {

TEST(Workers, EveryTaskRunsOnceAlsoFromWithinATask) {
  Workers workers(4);
  for (int round = 0; round < 500; ++round) {
    std::vector<std::atomic<int>> runs(round % 17);
    workers.run(static_cast<int>(runs.size()),
                [&](int task, int /*thread*/) { workers.run(3, [&](int, int) { ++runs[task]; }); });
    ASSERT_THAT(std::vector<int>(runs.begin(), runs.end()), testing::Each(3));
  }
}

TEST(Workers, AnExceptionReachesTheCallerAndTheThreadsGoOn) {
  Workers workers(3);
  const auto failOnFive = [](int task, int /*thread*/) {
    if (task == 5) throw std::bad_alloc();
  };
  EXPECT_THROW(workers.run(9, failOnFive), std::bad_alloc);
  std::atomic<int> sum = 0;
  workers.run(5, [&](int task, int /*thread*/) { sum += task; });
  EXPECT_EQ(sum, 10);
}

}  // namespace
}  // namespace lamina::test
