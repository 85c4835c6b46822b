#include "engine/local_search/strategy.h"

#include <algorithm>
#include <cmath>

#include "engine/rounding/random_balls.h"

namespace lamina {
namespace {

// A figure of a schedule is first drawn from [low, high], and inheritance may take it as far as [least,
// most].
struct Gene {
  double low;
  double high;
  double least;
  double most;
};
constexpr Gene kHeat{0.05, 1, 0.05, 2};
constexpr Gene kCooling{0.05, 0.4, 0.02, 0.6};
constexpr Gene kSoftness{0.5, 10, 0.1, 30};
constexpr double kLargestNudge = 1 / 0.7;
constexpr double kChanceOfNewSchedule = 0.2;
constexpr double kChanceOfRounding = 0.7;

double logUniform(Random& random, double low, double high) {
  return low * std::pow(high / low, random.uniform());
}

}  // namespace

Annealer::Schedule randomSchedule(Random& random) {
  const auto draw = [&](const Gene& gene) { return logUniform(random, gene.low, gene.high); };
  return {.heat = draw(kHeat), .cooling = draw(kCooling), .softness = draw(kSoftness)};
}

Annealer::Schedule childSchedule(const Annealer::Schedule& parent, bool fresh, Random& random) {
  if (fresh || random.chance(kChanceOfNewSchedule)) return randomSchedule(random);
  const auto nudge = [&](double value, const Gene& gene) {
    return std::clamp(value * logUniform(random, 1 / kLargestNudge, kLargestNudge), gene.least, gene.most);
  };
  return {nudge(parent.heat, kHeat), nudge(parent.cooling, kCooling), nudge(parent.softness, kSoftness)};
}

bool startFromGuide(const SearchSpace& space, const Parents& parents, Random& random, Candidate& child) {
  if (parents.guide == nullptr || !random.chance(kChanceOfRounding)) return false;
  child.solution = space.solution(roundByRandomBalls(*parents.guide->metric, random));
  if (space.layerCount() > 1) child.multipliers = parents.guide->multipliers;
  return true;
}

int offspringToFillCores(int usual, const Job& job) {
  return job.timeLimit() ? std::max(usual, job.workers().threadCount()) : usual;
}

}  // namespace lamina
