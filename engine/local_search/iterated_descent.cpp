// The strategy for instances of any size.
#include <algorithm>
#include <cmath>

#include "engine/local_search/multilevel.h"
#include "engine/local_search/strategy.h"

namespace lamina {
namespace {

constexpr int kChildrenOfBest = 2;
constexpr double kChanceOfNewStart = 0.2;
constexpr int kPassesOfNewStart = 3;
constexpr int kPassesAfterShaking = 2;
constexpr double kSoftnessAfterShaking = 0.01;
// Each generation shakes for one sweep longer than the last.
constexpr int kFewestShakes = 2;
constexpr int kMostShakes = 20;

class IteratedDescent final : public Strategy {
 public:
  explicit IteratedDescent(const SearchSpace& space) : space_(space) {}

  int offspringCount(const Job& job) const override {
    return space_.graph().allLinks.size() > kManyLinks ? kChildrenOfBest
                                                       : offspringToFillCores(kChildrenOfBest, job);
  }

  // At p = 1 there are no multipliers to learn, so descents that have once found nothing seldom find more.
  int mostPatience() const override { return space_.layerCount() == 1 ? 1 : Strategy::mostPatience(); }

  // The first generation only carries on the first answer's descent.
  Candidate breed(const Parents& parents, Random random, const Job& job) const override {
    Multilevel multilevel(space_, random, job);
    const bool fresh = random.chance(kChanceOfNewStart) && parents.generation > 0;
    Candidate child = parents.best;
    child.schedule = childSchedule(child.schedule, fresh, random);
    if (fresh && !startFromGuide(space_, parents, random, child)) {
      child.solution =
          multilevel.descend(space_.allApart(), child.multipliers, kSoftestStart, kPassesOfNewStart);
    } else if (!fresh && parents.generation > 0) {
      const int sweeps = std::min(kFewestShakes + parents.generation, kMostShakes);
      child.solution = multilevel.shake(child.solution, child.multipliers, child.schedule.heat, sweeps);
    }
    child.solution =
        multilevel.descend(child.solution, child.multipliers, kSoftnessAfterShaking, kPassesAfterShaking);
    if (fresh)
      child.solution = multilevel.recombine(parents.best.solution, child.solution, child.multipliers);
    // Only at p = ∞ is what a descent follows not the objective itself.
    if (std::isinf(space_.p())) child.solution = multilevel.polish(std::move(child.solution), 1);
    child.work = multilevel.work();
    return child;
  }

 private:
  const SearchSpace& space_;
};

}  // namespace

std::unique_ptr<Strategy> makeIteratedDescent(const SearchSpace& space) {
  return std::make_unique<IteratedDescent>(space);
}

}  // namespace lamina
