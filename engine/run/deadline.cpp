#include "engine/run/deadline.h"

#include <algorithm>

#include "engine/run/plans.h"

namespace lamina {
namespace {

// A fit and a search alone get half each. The searches can use any amount and still answer with little, while
// a question that gets too little gives nothing, so the long questions weigh as much as they do.
double weightOf(Task task) {
  switch (task) {
    case Task::Fit:
    case Task::Search:
    case Task::Confidence:
    case Task::ByLayer:
      return 4;
    case Task::Resolution:
    case Task::Polish:
    case Task::Levels:
      return 2;
    case Task::Repair:
    case Task::LevelBound:
    case Task::CostOfPairs:
      break;
  }
  return 1;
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
  double weightOfAll = weightOf(task);
  for (const Task later : expected_) weightOfAll += weightOf(later);
  return std::max(*limit_ - stopwatch_.seconds(), 0.0) * weightOf(task) / weightOfAll;
}

void Deadline::skip(Task task) {
  if (const auto found = std::ranges::find(expected_, task); found != expected_.end()) expected_.erase(found);
}

void Deadline::postpone(double seconds) {
  if (limit_) *limit_ += seconds;
}

}  // namespace lamina
