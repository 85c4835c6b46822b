#pragma once

#include "engine/model/budget.h"

// How much work each part of a run gets, and in what order. A run ends as soon as its bound meets its answer.
namespace lamina::schedule {

enum class Action {
  Descend,  ///< Generations of iterated descent, whose time follows the edges.
  Search,   ///< The same by annealing a population, where the pairs' weights fit in memory.
  Relax,    ///< The relaxation, if the budget buys enough rounds of it.
  Bound,    ///< Otherwise the spectrum, packing and flows. Its fewest rounds are those of Lanczos's method.
  Prove,    ///< Branch and cut. Of several such stages, only the first that is tried runs.
};

struct Stage {
  Action action;
  Budget budget;
  /// It is skipped if one descent takes more steps than this, since it could not finish a round in time.
  double largestDescent = kInfinity;
  /// What serves a proof is tried only where that has a fair chance: if the bound leaves at most so many
  /// edges undecided and so much of the avoidable objective open, or very few edges.
  double mostOpenEdges = kInfinity;
  double widestGap = kInfinity;
};

inline constexpr double kEdgesAlwaysProved = 150;

// clang-format off
using enum Action;

// A short search comes first, since the bounds start from a good clustering.
inline constexpr Stage kAuto[] = {
    {Search, {.steps = 0.1 * kGigastep, .patience = 1}, 0.2 * kGigastep},
    {Relax,  {.steps = 3 * kGigastep, .patience = 3}},
    {Bound,  {.steps = 3 * kGigastep, .patience = 3, .fewestRounds = 200}},
    {Search, {.steps = 2 * kGigastep, .patience = 4}},
    {Prove,  {.steps = kGigastep, .timesWorkSoFar = 1, .leastSteps = 0.25 * kGigastep}, kInfinity, 1500, 0.005}};

// Only a network that is small enough for the relaxation, and so perhaps for a proof, gets more for its bound
// than its answer took. The fit before it took about twice as long as the descents.
inline constexpr Stage kQuickAuto[] = {
    {Descend, {.steps = 0.1 * kGigastep, .patience = 2}, 0.2 * kGigastep},
    {Relax,   {.steps = 0.5 * kGigastep, .patience = 3}},
    {Bound,   {.steps = kGigastep, .timesWorkSoFar = 3, .patience = 3, .fewestRounds = 90}},
    {Search,  {.steps = 0.1 * kGigastep, .patience = 2}, 0.002 * kGigastep},
    {Prove,   {.steps = 0.6 * kGigastep}, kInfinity, 1500, 0.005}};

// The narrower the gap, the likelier that it is the bound's fault and not the clustering's.
inline constexpr Stage kTimedAuto[] = {
    {Search, {.steps = 0.1 * kGigastep, .shareOfTime = 0.3, .patience = 1}, 0.2 * kGigastep},
    {Relax,  {.steps = 3 * kGigastep, .shareOfTime = 0.3}},
    {Bound,  {.steps = 3 * kGigastep, .shareOfTime = 0.3, .fewestRounds = 200}},
    {Search, {.steps = 2 * kGigastep, .shareOfTime = 0.5, .patience = 15}},
    {Prove,  {.shareOfTime = 0.6}, kInfinity, 4000, 0.005},
    {Prove,  {.shareOfTime = 0.3}, kInfinity, 4000, 0.05},
    {Search, {}}};

inline constexpr Stage kLocalSearch[] = {{Search, {.steps = 2 * kGigastep, .patience = 5}}};
inline constexpr Stage kTimedLocalSearch[] = {{Search, {}}};

inline constexpr Stage kExact[] = {
    {Search, {.steps = 0.1 * kGigastep, .shareOfTime = 0.1, .patience = 1}, 0.2 * kGigastep},
    {Relax,  {.steps = 10 * kGigastep, .shareOfTime = 0.2}},
    {Bound,  {.steps = 10 * kGigastep, .shareOfTime = 0.2, .fewestRounds = 200}},
    {Search, {.steps = 4 * kGigastep, .shareOfTime = 0.2, .patience = 15}},
    {Prove,  {}}};

// The trials of a fit, the resolutions that are tried each way for levels, the searches from all apart that check
// each of those, and the repeats of a study that give its confidences.
inline constexpr Budget kFitTrials{.steps = 1.2 * kGigastep, .shareOfTime = 0.5, .fewestRounds = 2, .mostRounds = 120};
inline constexpr Budget kRungsOfLevels{.steps = 0.3 * kGigastep, .fewestRounds = 3, .mostRounds = 18};
inline constexpr Budget kRestarts{.steps = 0.015 * kGigastep, .fewestRounds = 0, .mostRounds = 6};
inline constexpr Budget kRepeats{.steps = 3 * kGigastep, .fewestRounds = 10, .mostRounds = 100};

// Merging and splitting with care to reach a number of groups, and the sweeps of moves that follow a repair.
inline constexpr Budget kReshaping{.steps = kGigastep};
inline constexpr Budget kKeepingSweeps{.steps = 0.5 * kGigastep, .fewestRounds = 2, .mostRounds = 50};
inline constexpr Budget kKeepingAnnealing{.steps = 0.05 * kGigastep, .mostRounds = 1000};
// clang-format on

}  // namespace lamina::schedule
