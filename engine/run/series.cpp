#include "engine/run/series.h"

#include "engine/run/first_answer.h"
#include "engine/run/plans.h"

namespace lamina {

RunPlan settledBase(const Network& network, RunPlan base, Control& control) {
  // The base's algorithm may be none of the series', so it need not be able to keep the pairs.
  validate(base);
  Deadline deadline(base.options.timeLimit);
  const RunCaches none;
  Workshop shop(network, deadline, control, none);
  SettledEvidence settled = settleEvidence(base, shop);
  base.evidence = std::move(settled.evidence);
  if (base.fitsFirst || settled.fit) base.fit = std::move(settled.fit);
  base.fitsFirst.reset();
  base.keepsResolution = base.questions.groupCount.has_value();
  return base;
}

std::vector<RunPlan> comparisonPlans(const RunPlan& base, const std::vector<std::string>& algorithmNames,
                                     int seeds) {
  std::vector<RunPlan> plans;
  for (Options& options : comparisonPlan(algorithmNames, base.options, seeds))
    plans.emplace_back(base).options = std::move(options);
  return plans;
}

std::vector<RunPlan> sweepPlans(const RunPlan& base, SweepParameter parameter,
                                std::span<const double> values) {
  Evidence evidence = base.evidence;
  if (base.fitsFirst) evidence.rule = EvidenceRule::Modularity;
  std::vector<RunPlan> plans;
  for (SweepPoint& point : sweepPlan(parameter, values, evidence, base.options)) {
    RunPlan& plan = plans.emplace_back(base);
    plan.evidence = std::move(point.evidence);
    plan.options = std::move(point.options);
  }
  return plans;
}

}  // namespace lamina
