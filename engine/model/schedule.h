#pragma once

#include "engine/model/budget.h"

// How much work each part of a run gets, and in what order. A run ends as soon as its bound meets its answer.
namespace lamina::schedule {

enum class Action {
  Search,  ///< Generations of local search.
  Bound,   ///< The relaxation if the budget buys enough rounds of it; else the spectrum, packing and flows.
  Prove,   ///< Branch and cut. Of several such stages, only the first that is tried runs.
};

struct Stage {
  Action action;
  Budget budget;
  /// It is skipped if one descent takes more steps than this, since it could not finish a round in time.
  double largestDescent = kInfinity;
  /// A proof is tried only where it has a fair chance: if the bound leaves at most so many edges undecided
  /// and so much of the avoidable objective open, or very few edges.
  double mostOpenEdges = kInfinity;
  double widestGap = kInfinity;
};

inline constexpr double kEdgesAlwaysProved = 150;

// clang-format off
using enum Action;

// A short search comes first, since the bounds start from a good clustering.
inline constexpr Stage kAuto[] = {
    {Search, {.steps = 0.1 * kGigastep, .patience = 1}, 0.2 * kGigastep},
    {Bound,  {.steps = 3 * kGigastep, .patience = 3}},
    {Search, {.steps = 2 * kGigastep, .patience = 4}},
    {Prove,  {.steps = kGigastep, .timesWorkSoFar = 1, .leastSteps = 0.25 * kGigastep}, kInfinity, 1500, 0.005}};

// The narrower the gap, the likelier that it is the bound's fault and not the clustering's.
inline constexpr Stage kTimedAuto[] = {
    {Search, {.steps = 0.1 * kGigastep, .shareOfTime = 0.3, .patience = 1}, 0.2 * kGigastep},
    {Bound,  {.steps = 3 * kGigastep, .shareOfTime = 0.3}},
    {Search, {.steps = 2 * kGigastep, .shareOfTime = 0.5, .patience = 15}},
    {Prove,  {.shareOfTime = 0.6}, kInfinity, 4000, 0.005},
    {Prove,  {.shareOfTime = 0.3}, kInfinity, 4000, 0.05},
    {Search, {}}};

inline constexpr Stage kLocalSearch[] = {{Search, {.steps = 2 * kGigastep, .patience = 5}}};
inline constexpr Stage kTimedLocalSearch[] = {{Search, {}}};

inline constexpr Stage kExact[] = {
    {Search, {.steps = 0.1 * kGigastep, .shareOfTime = 0.1, .patience = 1}, 0.2 * kGigastep},
    {Bound,  {.steps = 10 * kGigastep, .shareOfTime = 0.2}},
    {Search, {.steps = 4 * kGigastep, .shareOfTime = 0.2, .patience = 15}},
    {Prove,  {}}};

// The two parts of the spectral bound: sweeps that make it good, and Lanczos steps that make it valid.
inline constexpr Budget kSpectralSweeps{.steps = kGigastep, .fewestRounds = 12, .mostRounds = 60};
inline constexpr Budget kLanczosSteps{.steps = kGigastep, .fewestRounds = 200, .mostRounds = 600};

// The trials of a fit, and the repeats of a study that give its confidences.
inline constexpr Budget kFitTrials{.steps = 3 * kGigastep, .shareOfTime = 0.5, .fewestRounds = 3, .mostRounds = 120};
inline constexpr Budget kRepeats{.steps = 3 * kGigastep, .fewestRounds = 10, .mostRounds = 100};
// clang-format on

}  // namespace lamina::schedule
