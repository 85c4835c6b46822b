#include "engine/run/plans.h"

namespace lamina {
namespace {

void dropQuestions(RunPlan& plan) {
  plan.questions.confidence = false;
  plan.questions.byLayer.reset();
  plan.questions.levels = false;
}

}  // namespace

Requirements requirementsOf(const RunPlan& plan) {
  return {plan.evidence.constraints, plan.questions.minSize, plan.questions.groupCount};
}

bool seeksResolution(const RunPlan& plan) {
  return plan.questions.groupCount && !plan.keepsResolution && plan.given.empty();
}

RunPlan planOfFirstAnswer(RunPlan plan) {
  dropQuestions(plan);
  plan.followUps.clear();
  plan.polish = false;
  return plan;
}

RunPlan planOfParent(RunPlan plan) {
  dropQuestions(plan);
  if (plan.polish) plan.followUps.push_back({.seed = plan.options.seed, .timeLimit = plan.options.timeLimit});
  plan.polish = false;
  return plan;
}

RunPlan planOfFollowUp(const RunPlan& parent, const FollowUp& step) {
  RunPlan plan = planOfParent(parent);
  // A level has the same levels as its parent, so one that follows another takes its place.
  if (step.level && !plan.followUps.empty() && plan.followUps.back().level) plan.followUps.pop_back();
  if (step.level && plan.followUps.empty()) {
    plan.questions.level = step.level;
  } else {
    plan.followUps.push_back(step);
  }
  return plan;
}

RunPlan withQuestions(RunPlan plan, const Questions& questions) {
  plan.questions.levels |= questions.levels;
  plan.questions.confidence |= questions.confidence;
  if (questions.byLayer) plan.questions.byLayer = questions.byLayer;
  return plan;
}

RunPlan planOfEdit(const Run& like) {
  const Requirements requirements = like.requirements();
  return {.evidence = like.evidence,
          .options = {.p = like.result.options.p},
          .questions = {.groupCount = requirements.groupCount, .minSize = requirements.minSize}};
}

RunPlan likeliestPlanOf(const Run& run) {
  if (run.plan) return *run.plan;
  RunPlan plan{.evidence = run.evidence, .options = run.result.options};
  plan.fit = run.fit;
  plan.questions.groupCount = run.wantedGroups;
  plan.questions.minSize = run.minSize;
  plan.questions.levels = !run.levels.empty();
  plan.questions.confidence = run.confidence.has_value();
  if (run.algorithm() == nullptr) plan.given = run.result.clustering;
  for (std::size_t index = 0; index < run.levels.size(); ++index) {
    // Levels are counted from the ladder around the default one.
    if (run.levels[index].isDefault) {
      plan.evidence.resolution = run.levels[index].resolution;
    } else if (index == run.ownLevel()) {
      plan.questions.level = static_cast<int>(index + 1);
    }
  }
  if (run.byLayer) {
    ByLayerOptions& byLayer = plan.questions.byLayer.emplace(ByLayerOptions{.ordered = run.byLayer->ordered});
    if (run.byLayer->orderWasGiven) byLayer.order = run.byLayer->layers;
    if (run.byLayer->costWasGiven) byLayer.cost = run.byLayer->cost;
  }
  return plan;
}

}  // namespace lamina
