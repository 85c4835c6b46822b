#include "engine/study/request_plan.h"

#include "engine/run/plans.h"

namespace lamina {
namespace {

// All but the evidence and what goes by names.
RunPlan stepsOf(const Request& request, const Options& options) {
  if (!request.start.empty() && !algorithmNamed(options.algorithm).usesStart) {
    throw InputError("--start: the " + options.algorithm +
                     " algorithm cannot start from a clustering; auto, local-search and exact can");
  }
  if (request.keepsResolution && !request.questions.groupCount)
    throw InputError("--keep-resolution needs --clusters");
  RunPlan plan{.options = options,
               .questions = request.questions,
               .keepsResolution = request.keepsResolution,
               .polish = request.polish};
  for (const auto& change : request.followUps) {
    FollowUp& step =
        plan.followUps.emplace_back(FollowUp{.seed = options.seed, .timeLimit = options.timeLimit});
    change(step);
  }
  return plan;
}

PlanFiles filesOf(const Request& request) {
  const auto unlessHeld = [&](const std::string& source) {
    return request.heldClusterings.contains(source) ? std::string() : source;
  };
  return {unlessHeld(request.start), unlessHeld(request.clustering)};
}

}  // namespace

void validate(const Request& request) {
  RunPlan plan = stepsOf(request, request.optionsFrom({}));
  // Until the input is read its evidence may be any, so only a rule that the flags name can be at fault.
  plan.evidence.rule = request.rule.value_or(EvidenceRule::Modularity);
  // A given clustering is scored as it is, so its number of groups needs no resolution.
  plan.keepsResolution |= !request.clustering.empty();
  validate(plan);
}

RunPlan planOf(const Request& request, const Network& network, const Workspace& settings) {
  RunPlan plan = stepsOf(request, settings.options);
  plan.evidence = settings.evidence;
  plan.questions = request.questionsAbout(network);
  if (request.fits || settings.pendingFit) {
    plan.fitsFirst = request.heldSettings(network, settings.pendingFit.value_or(HeldSettings{}));
  } else {
    plan.fit = settings.fit;
  }
  plan.files = filesOf(request);
  return plan;
}

RunPlan outerPartOf(RunPlan plan) {
  plan.polish = false;
  return planOfParent(std::move(plan));
}

RunPlan innerPartOf(const RunPlan& plan, const Workspace& inner) {
  RunPlan part{.evidence = inner.evidence,
               .options = inner.options,
               .questions = plan.questions,
               .fitsFirst = inner.pendingFit,
               .polish = plan.polish,
               // A command spells out an earlier fit as plain settings, which it would not fit again inside.
               .looksInside = inner.pendingFit == plan.fitsFirst};
  part.questions.groupCount.reset();
  part.questions.level.reset();
  return part;
}

}  // namespace lamina
