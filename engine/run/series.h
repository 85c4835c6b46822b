#pragma once

#include "engine/analysis/experiment.h"
#include "engine/run.h"

// The plans of a comparison or a sweep. Each keeps all that its base requires.
namespace lamina {

/// The base with its evidence fitted and the resolution of its number of groups found, so that all the runs
/// of a series have the same weights and none pays for finding them. Throws as perform does.
RunPlan settledBase(const Network& network, RunPlan base, Control& control);

/// One for each of comparisonPlan.
std::vector<RunPlan> comparisonPlans(const RunPlan& base, const std::vector<std::string>& algorithmNames,
                                     int seeds);

/// One for each value. Throws as sweepPlan does.
std::vector<RunPlan> sweepPlans(const RunPlan& base, SweepParameter parameter,
                                std::span<const double> values);

}  // namespace lamina
