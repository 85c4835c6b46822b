#include "engine/local_search/evolution.h"

#include <cmath>
#include <utility>

#include "engine/local_search/block_crossover.h"
#include "engine/local_search/multilevel.h"

namespace lamina {
namespace {

constexpr int kRoundsOfLastPolish = 5;

}  // namespace

Evolution::Evolution(const SearchSpace& space, std::uint64_t seed, const Clustering& start, const Job& job)
    : space_(space), seed_(seed), best_(firstAnswer(start, job)), workOfPass_(best_.work) {}

Candidate Evolution::firstAnswer(const Clustering& start, const Job& job) const {
  Random random(seed_);
  Multilevel multilevel(space_, random, job);
  Candidate first{start.empty() ? space_.allApart() : space_.connected(start)};
  first.schedule = randomSchedule(random);
  first.solution = multilevel.descend(std::move(first.solution), first.multipliers, kSoftestStart, 1);
  first.work = multilevel.work();
  job.reportClustering(first.solution.clustering, first.solution.score.objective);
  return first;
}

void Evolution::follow(const Relaxation& relaxation) {
  guide_ = relaxation;
  if (strategy_) strategy_->makeRoom();
}

std::vector<double> Evolution::multipliers() const {
  if (std::isinf(space_.p()) && !best_.multipliers.empty()) return best_.multipliers;
  return space_.p() == 1 ? std::vector<double>(space_.table().layerCount(), 1)
                         : normGradient(best_.solution.disagreements, space_.p());
}

void Evolution::keepIfBest(const Candidate& candidate, const Job& job) {
  if (!candidate.solution.score.beats(best().score)) return;
  best_ = candidate;
  job.reportClustering(best().clustering, best().score.objective);
}

void Evolution::offer(const Clustering& clustering, const Job& job) {
  const Candidate offered{space_.connected(clustering), best_.multipliers, best_.schedule};
  keepIfBest(offered, job);
  if (strategy_) strategy_->admit(offered);
}

void Evolution::polishBest(const Job& job) {
  if (space_.graph().allLinks.size() > kManyLinks) return;
  Random random(seed_, ++childrenBred_);
  keepIfBest({Multilevel(space_, random, job).polish(best(), kRoundsOfLastPolish), best_.multipliers,
              best_.schedule},
             job);
}

double Evolution::breedGeneration(Method method, const Job& job) {
  if (std::exchange(method_, method) != method || !strategy_) {
    const bool anneals = method == Method::Annealing && CostMatrices::affordable(space_);
    strategy_ = anneals ? makePopulation(space_, best()) : makeIteratedDescent(space_);
  }
  const Parents parents{best_, guide_ ? &*guide_ : nullptr, generation_++};
  const int count = strategy_->offspringCount(job);
  std::vector<std::optional<Candidate>> children(count);
  std::vector<std::optional<Candidate>> crossed(count);
  job.workers().run(count, [&](int index, int /*thread*/) {
    if (job.shouldStop()) return;
    Random random(seed_, childrenBred_ + index + 1);
    const Candidate& child = children[index].emplace(strategy_->breed(parents, Random(random.next()), job));
    if (job.shouldStop()) return;
    crossed[index].emplace(child).solution =
        crossBlocks(space_, best(), child.solution, child.multipliers, random);
  });
  childrenBred_ += count;
  const Score before = best().score;
  double work = 0;
  for (int index = 0; index < count; ++index) {
    if (!children[index]) continue;
    work += children[index]->work;
    if (std::optional<Candidate>& cross = crossed[index]; cross && cross->solution.score.beats(before)) {
      // Children mostly improve different blocks, so their gains add up.
      if (best().score.beats(before)) {
        Random random(seed_, ++childrenBred_);
        cross->solution = cross->solution.score.beats(best().score)
                              ? crossBlocks(space_, cross->solution, best(), cross->multipliers, random)
                              : crossBlocks(space_, best(), cross->solution, cross->multipliers, random);
      }
      keepIfBest(*cross, job);
      strategy_->admit(*cross);
    }
    keepIfBest(*children[index], job);
    strategy_->admit(*children[index]);
  }
  strategy_->endGeneration();
  return work;
}

}  // namespace lamina
