#include "engine/run/deadline.h"

#include <algorithm>

#include "engine/model/schedule.h"
#include "engine/run/plans.h"

namespace lamina {
namespace {

// A search uses all the time that it is given, and answers well with little. The other tasks end by
// themselves and hand on what they do not need, so they weigh more than they usually take.
double weightOf(Task task) {
  switch (task) {
    case Task::Confidence:
    case Task::ByLayer:
      return 10;
    case Task::Fit:
    case Task::Resolution:
    case Task::Search:
    case Task::Levels:
      return 4;
    case Task::Polish:
      return 2;
    case Task::Repair:
    case Task::LevelBound:
    case Task::CostOfPairs:
      break;
  }
  return 1;
}

double shareOfTimeLeft(Task task, const std::vector<Task>& later) {
  // All that follows rests on the fit.
  if (task == Task::Fit) return schedule::kFitTrials.shareOfTime;
  // These come last and give nothing unless they get far enough, so one answer is better than two attempts.
  if (task == Task::Confidence || task == Task::ByLayer) return 1;
  double weightOfAll = weightOf(task);
  for (const Task other : later) weightOfAll += weightOf(other);
  return weightOf(task) / weightOfAll;
}

}  // namespace

void Deadline::expect(const Questions& questions) {
  if (questions.levels) expect(Task::Levels);
  if (questions.confidence) expect(Task::Confidence);
  if (questions.byLayer) expect(Task::ByLayer);
}

void Deadline::expect(const RunPlan& plan) {
  const Requirements requirements = requirementsOf(plan);
  if (plan.fitsFirst) expect(Task::Fit);
  if (plan.given.empty()) {
    if (seeksResolution(plan)) expect(Task::Resolution);
    expect(Task::Search);
    if (requirements.shapeGroups()) expect(Task::Repair);
    if (!requirements.pairs.empty()) expect(Task::CostOfPairs);
  }
  if (plan.questions.level) {
    // A level keeps the levels that it is one of, unless something changes it afterwards.
    const bool areFoundAgain = plan.questions.levels && (plan.polish || !plan.followUps.empty());
    if (!plan.questions.levels || areFoundAgain) expect(Task::Levels);
    expect(Task::LevelBound);
  }
  if (plan.polish) expect(Task::Polish);
  if (plan.polish && requirements.shapeGroups()) expect(Task::Repair);
  expect(plan.questions);
}

std::optional<double> Deadline::begin(Task task) {
  skip(task);
  if (!limit_) return std::nullopt;
  return std::max(*limit_ - stopwatch_.seconds(), 0.0) * shareOfTimeLeft(task, expected_);
}

void Deadline::skip(Task task) {
  if (const auto found = std::ranges::find(expected_, task); found != expected_.end()) expected_.erase(found);
}

void Deadline::postpone(double seconds) {
  if (limit_) *limit_ += seconds;
}

}  // namespace lamina
