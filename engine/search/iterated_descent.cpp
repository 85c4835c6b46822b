// The strategy for instances of any size.
#include <algorithm>
#include <cmath>

#include "engine/search/breeder.h"
#include "engine/search/multilevel.h"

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

class IteratedDescent final : public Breeder {
 public:
  explicit IteratedDescent(const SearchSpace& space) : space_(space) {}

  int broodSize(const Job& job) const override {
    return space_.graph().allLinks.size() > kManyLinks ? kChildrenOfBest
                                                       : broodThatFillsCores(kChildrenOfBest, job);
  }

  // The first generation only carries on the first answer's descent.
  Candidate breed(const Ancestry& ancestry, Random random, const Job& job) const override {
    Multilevel multilevel(space_, random, job);
    const bool fresh = random.chance(kChanceOfNewStart) && ancestry.generation > 0;
    Candidate child = ancestry.best;
    child.schedule = childSchedule(child.schedule, fresh, random);
    if (fresh && !startFromGuide(space_, ancestry, random, child)) {
      child.solution = multilevel.descend(space_.allApart(), child.prior, kSoftestStart, kPassesOfNewStart);
    } else if (!fresh && ancestry.generation > 0) {
      const int sweeps = std::min(kFewestShakes + ancestry.generation, kMostShakes);
      child.solution = multilevel.shake(child.solution, child.prior, child.schedule.heat, sweeps);
    }
    child.solution =
        multilevel.descend(child.solution, child.prior, kSoftnessAfterShaking, kPassesAfterShaking);
    if (fresh) child.solution = multilevel.recombine(ancestry.best.solution, child.solution, child.prior);
    // Only at p = ∞ is what a descent follows not the objective itself.
    if (std::isinf(space_.p())) child.solution = multilevel.polish(std::move(child.solution), 1);
    child.work = multilevel.work();
    return child;
  }

 private:
  const SearchSpace& space_;
};

}  // namespace

std::unique_ptr<Breeder> makeIteratedDescent(const SearchSpace& space) {
  return std::make_unique<IteratedDescent>(space);
}

}  // namespace lamina
