#pragma once

#include "engine/run.h"

// What a plan implies, and the plans that follow from others.
namespace lamina {

Requirements requirementsOf(const RunPlan& plan);
/// Whether the resolution is still to be found from the number of groups.
bool seeksResolution(const RunPlan& plan);

/// These throw InputError. The first is for what can be asked of a clustering under this evidence.
void validate(const Questions& questions, const Network& network, const Evidence& evidence);
void validate(const FollowUp& step);

/// Without the follow-ups, the polish and the questions, but with the level.
RunPlan planOfFirstAnswer(RunPlan plan);
/// The plan of the same clusters, in a form that something can follow: without the questions, whose answers
/// would not carry over, and with its polish as a follow-up.
RunPlan planOfParent(RunPlan plan);
RunPlan planOfFollowUp(const RunPlan& parent, const FollowUp& step);
RunPlan withQuestions(RunPlan plan, const Questions& questions);

/// The plan that scores a clustering under the evidence, p and requirements of `like`, once it is given one.
RunPlan planOfEdit(const Run& like);

/// The run's own plan. For a run that has none, it is the nearest that its settings and answers tell.
RunPlan likeliestPlanOf(const Run& run);

}  // namespace lamina
