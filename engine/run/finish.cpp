#include "engine/run/finish.h"

#include <algorithm>
#include <cmath>

#include "engine/model/bound_check.h"
#include "engine/model/check.h"
#include "engine/model/node_disagreement.h"
#include "engine/run/plans.h"
#include "engine/run/verdicts.h"

namespace lamina {
namespace {

void rescore(Run& run, const Instance& instance) {
  Result& result = run.result;
  LAMINA_CHECK(result.clustering.size() == instance.nodeCount());
  result.clustering = canonical(result.clustering);
  result.disagreements = instance.disagreements(result.clustering);
  result.objective = norm(result.disagreements, result.options.p);
  result.totalWeights = instance.totalWeights();
  run.nodeDisagreements = nodeDisagreements(instance.layers(), result.clustering);
}

bool keepsItsPairs(const Run& run) {
  return run.evidence.constraints.brokenBy(run.result.clustering) == 0;
}

void checkAnswers(const Run& run) {
  const Clustering& clustering = run.result.clustering;
  LAMINA_CHECK(run.levels.empty() || run.ownLevel() < run.levels.size());
  LAMINA_CHECK(!run.confidence || run.confidence->stabilities.size() == clusterCount(clustering));
  LAMINA_CHECK(run.clusterNames.empty() || run.clusterNames.rbegin()->first < clusterCount(clustering));
}

void replaceVerdicts(Run& run) {
  std::vector<std::string>& notices = run.result.notices;
  for (const std::string& outdated : run.verdicts) std::erase(notices, outdated);
  run.verdicts = verdictsOn(run);
  for (const std::string& verdict : run.verdicts) {
    if (std::ranges::find(notices, verdict) == notices.end()) notices.push_back(verdict);
  }
}

std::string accountOfSavedFigures(const Result& saved, double objective) {
  std::string text = "The project gave this run an objective of " + plainNumber(saved.objective);
  if (saved.lowerBound) text += " and a lower bound of " + plainNumber(*saved.lowerBound);
  text += ", but its clusters score " + plainNumber(objective) + ".";
  return saved.lowerBound ? text + " The bound was dropped." : text;
}

}  // namespace

void finishAgain(Run& run) {
  checkAnswers(run);
  Result& result = run.result;
  if (!keepsItsPairs(run)) {
    // Bounds are about the clusterings that keep the pairs.
    result.lowerBound.reset();
    run.freeObjective.reset();
  }
  // The run's own clustering is also one that was found without the pairs.
  if (run.freeObjective > result.objective) run.freeObjective = result.objective;
  settleBound(result);
  run.wasStopped |= result.status == Status::Stopped;
  replaceVerdicts(run);
}

void finish(Run& run, const Instance& instance) {
  LAMINA_CHECK(instance.constraints() == run.evidence.constraints);
  rescore(run, instance);
  LAMINA_CHECK(run.isGiven() || keepsItsPairs(run));
  finishAgain(run);
}

void finishSaved(Run& run, const Instance& instance) {
  // Another machine or version may have added the same weights in another order.
  constexpr double kRoundingOfSavedObjective = 1e-9;
  constexpr double kRoundingOfSavedWeights = 1e-14;
  Result& result = run.result;
  const Result saved = result;
  rescore(run, instance);
  const double rounding =
      kRoundingOfSavedObjective * result.objective + kRoundingOfSavedWeights * norm(result.totalWeights, 1);
  const bool scoresAsSaved = std::abs(saved.objective - result.objective) <= rounding;
  if (scoresAsSaved && saved.lowerBound == saved.objective) result.lowerBound = result.objective;
  // A bound that came with another objective may be about other weights.
  if (!scoresAsSaved) run.freeObjective.reset();
  if (!scoresAsSaved || (keepsItsPairs(run) && boundExceedsObjective(result)))
    dropBound(result, accountOfSavedFigures(saved, result.objective));
  finishAgain(run);
}

void finishWithLevels(Run& run, const std::vector<Level>& levels) {
  run.levels = levels;
  std::erase_if(run.unanswered, [](const Unanswered& open) { return open.part == Unanswered::Part::Levels; });
  if (run.plan) run.plan = std::make_shared<const RunPlan>(withQuestions(*run.plan, {.levels = true}));
  finishAgain(run);
}

void finishWithBound(Run& run, const Result& other) {
  LAMINA_CHECK(other.options.p == run.result.options.p);
  if (keepsItsPairs(run)) takeBetterBound(run.result, other);
  finishAgain(run);
}

}  // namespace lamina
