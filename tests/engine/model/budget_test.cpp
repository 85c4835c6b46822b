#include "engine/model/budget.h"

#include <gtest/gtest.h>

namespace lamina {
namespace {

TEST(Budget, FollowsTheWorkSoFarWithinItsLimits) {
  const Budget budget{.steps = 100, .timesWorkSoFar = 2, .leastSteps = 10};
  EXPECT_EQ(budget.after(1).steps, 10);
  EXPECT_EQ(budget.after(30).steps, 60);
  EXPECT_EQ(budget.after(1e9).steps, 100);
  EXPECT_EQ(Budget{.steps = 7}.after(30).steps, 7);
}

TEST(Budget, BuysWholeRoundsWithinItsCounts) {
  const Budget budget{.steps = 100, .fewestRounds = 3, .mostRounds = 20};
  EXPECT_EQ(budget.rounds(15), 6);
  EXPECT_EQ(budget.rounds(1e12), 3);
  EXPECT_EQ(budget.rounds(0), 20);
}

TEST(ProgressHistory, LooksBackOverHalfTheWorkOrTheGivenRounds) {
  ProgressHistory history;
  history.record(0, 100);
  history.record(10, 60);
  EXPECT_EQ(history.recentGain(2), kInfinity);
  history.record(20, 50);
  history.record(30, 49);
  history.record(40, 48);
  EXPECT_EQ(history.recentGain(1), 2);
  EXPECT_EQ(history.recentGain(3), 12);
}

}  // namespace
}  // namespace lamina
