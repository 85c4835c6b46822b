// All that can be wrong with a plan is found here, before any work.
#include <algorithm>

#include "engine/model/errors.h"
#include "engine/questions/ladder.h"
#include "engine/questions/timed.h"
#include "engine/run/plans.h"

namespace lamina {
namespace {

void validateLevel(std::optional<int> level) {
  if (!level || (*level >= 1 && *level <= kMostLevels)) return;
  throw InputError("there is no level " + std::to_string(*level) + "; levels are counted from 1 to at most " +
                   std::to_string(kMostLevels));
}

bool needsLevels(const RunPlan& plan) {
  const auto isLevel = [](const FollowUp& step) { return step.level.has_value(); };
  return plan.questions.levels || plan.questions.level || std::ranges::any_of(plan.followUps, isLevel);
}

}  // namespace

void validate(const FollowUp& step) {
  validateLevel(step.level);
  Options{.timeLimit = step.timeLimit}.validate();
  if (!step.level && !algorithmNamed(step.algorithm).usesStart) {
    throw InputError("the " + step.algorithm +
                     " algorithm cannot start from a clustering; auto, local-search and exact can");
  }
}

void validate(const Questions& questions, const Network& network, const Evidence& evidence) {
  if (questions.levels) requireResolution(evidence.rule, "levels are found");
  if (questions.byLayer) validate(*questions.byLayer, network, evidence);
}

void validate(const RunPlan& plan) {
  plan.options.validate();
  if (plan.given.empty()) algorithmNamed(plan.options.algorithm);
  const Questions& questions = plan.questions;
  if (questions.minSize < 0) throw InputError("the least size of a group must not be negative");
  if (questions.groupCount && *questions.groupCount < 1)
    throw InputError("the number of groups must be 1 or more");
  validateLevel(questions.level);
  for (const FollowUp& step : plan.followUps) validate(step);
  if (plan.fitsFirst) return;  // Fitted evidence has a resolution.
  if (seeksResolution(plan)) requireResolution(plan.evidence.rule, "the number of groups is set");
  if (needsLevels(plan)) requireResolution(plan.evidence.rule, "levels are found");
}

void validate(const RunPlan& plan, const Network& network) {
  validate(plan);
  plan.evidence.constraints.validate(network.nodeCount(), network.nodes);
  if (plan.given.empty()) {
    validate(plan.options, network.nodeCount(), plan.evidence.constraints);
  } else if (plan.given.size() != network.nodes.size()) {
    throw InputError("the clustering to score needs one cluster for each node");
  }
  if (plan.questions.byLayer) validate(*plan.questions.byLayer, network, plan.evidence);
}

}  // namespace lamina
