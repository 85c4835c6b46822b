#include "engine/search/evolution.h"

#include <algorithm>
#include <cmath>

#include "engine/rounding/random_balls.h"
#include "engine/search/block_crossover.h"
#include "engine/search/multilevel.h"

namespace lamina {
namespace {

constexpr std::size_t kPopulationSize = 12;
constexpr int kStaleGenerations = 40;  // Then the population starts afresh.
// Within what share of the nodes two members are rivals. Populations take turns to refine and to explore.
constexpr double kCloseShares[] = {0.03, 0.3};
// Past this many links, each child's levels take so much memory that only two are bred at once.
constexpr std::size_t kManyLinks = 2'000'000;
constexpr double kSoftestStart = 0.1;

double logUniform(Random& random, double low, double high) {
  return low * std::pow(high / low, random.uniform());
}

Annealer::Schedule randomSchedule(Random& random) {
  return {.heat = logUniform(random, 0.05, 1),
          .cooling = logUniform(random, 0.05, 0.4),
          .softness = logUniform(random, 0.5, 10)};
}

Annealer::Schedule inherited(Annealer::Schedule schedule, Random& random) {
  const auto nudge = [&](double value, double low, double high) {
    return std::clamp(value * logUniform(random, 0.7, 1 / 0.7), low, high);
  };
  return {nudge(schedule.heat, 0.05, 2), nudge(schedule.cooling, 0.02, 0.6),
          nudge(schedule.softness, 0.1, 30)};
}

// About how many nodes must move to turn one clustering into the other.
NodeId nodesApart(const Clustering& first, const Clustering& second) {
  NodeId most = 0;
  for (const auto& [from, to] : {std::pair{&first, &second}, std::pair{&second, &first}}) {
    // Boyer and Moore's vote finds the cluster that most of each cluster's members went to.
    std::vector<std::pair<ClusterId, NodeId>> votes(first.size());
    for (NodeId node = 0; node < first.size(); ++node) {
      auto& [leader, lead] = votes[(*from)[node]];
      if (lead == 0) leader = (*to)[node];
      lead += leader == (*to)[node] ? 1 : -1;
    }
    NodeId moved = 0;
    for (NodeId node = 0; node < first.size(); ++node)
      moved += votes[(*from)[node]].first != (*to)[node] ? 1 : 0;
    most = std::max(most, moved);
  }
  return most;
}

}  // namespace

Evolution::Evolution(const SearchSpace& space, std::uint64_t seed, const Clustering& start, const Job& job)
    : space_(space), seed_(seed), best_(firstAnswer(start, job)), workOfPass_(best_.work) {}

Evolution::Member Evolution::firstAnswer(const Clustering& start, const Job& job) const {
  Random random(seed_);
  Multilevel multilevel(space_, random, job);
  Member first{start.empty() ? space_.solution(singletons(space_.table().nodeCount()))
                             : space_.connected(start)};
  first.schedule = randomSchedule(random);
  first.solution = multilevel.descend(std::move(first.solution), first.prior, kSoftestStart, 1);
  first.work = multilevel.work();
  job.reports().reportClustering(first.solution.clustering, first.solution.score.objective);
  return first;
}

void Evolution::follow(const Relaxation& relaxation) {
  guide_ = relaxation;
  population_.erase(population_.begin() + std::ssize(population_) / 2, population_.end());
}

std::vector<double> Evolution::multipliers() const {
  if (std::isinf(space_.p()) && !best_.prior.empty()) return best_.prior;
  return space_.p() == 1 ? std::vector<double>(space_.table().layerCount(), 1)
                         : normGradient(best_.solution.disagreements, space_.p());
}

int Evolution::childrenPerGeneration(const Job& job) const {
  if (space_.graph().allLinks.size() > kManyLinks && !annealer_) return 2;
  const int usual = annealer_ ? 8 : 2;
  // A timed run is not repeatable anyway, so it may as well fill every core.
  return job.timeLimit() ? std::max(usual, job.workers().threadCount()) : usual;
}

Evolution::Member Evolution::breed(Random random, const Job& job) const {
  Multilevel multilevel(space_, random, job);
  const std::size_t wanted = annealer_ ? kPopulationSize : 0;
  const bool fresh = population_.size() < wanted || random.chance(annealer_         ? 0.1
                                                                  : generation_ > 0 ? 0.2
                                                                                    : 0);
  const auto parent = [&]() -> const Member& {
    if (population_.empty()) return best_;
    return population_[std::min(random.below(population_.size()), random.below(population_.size()))];
  };
  Member child = annealer_ ? parent() : best_;
  child.work = 0;
  child.schedule = fresh || random.chance(0.2) ? randomSchedule(random) : inherited(child.schedule, random);
  if (fresh && guide_ && random.chance(0.7)) {
    child.solution = space_.solution(roundByRandomBalls(*guide_->metric, random));
    if (space_.layerCount() > 1) child.prior = guide_->multipliers;
  } else if (fresh) {
    const Solution apart = space_.solution(singletons(space_.table().nodeCount()));
    child.solution = multilevel.descend(apart, child.prior, kSoftestStart, annealer_ ? 1 : 3);
  } else if (annealer_ && random.chance(0.5)) {
    child.solution = multilevel.recombine(child.solution, parent().solution, child.prior);
  } else if (!annealer_ && generation_ > 0) {
    child.solution =
        multilevel.shake(child.solution, child.prior, child.schedule.heat, std::min(2 + generation_, 20));
  }

  if (annealer_) {
    child.schedule.sweeps = std::min(100 + 20 * generation_, 2000);
    child.solution = annealer_->run(child.solution, child.schedule, child.prior, random, job, child.work);
  } else {
    child.solution = multilevel.descend(child.solution, child.prior, kSoftestStart * 0.1, 2);
    if (fresh) child.solution = multilevel.recombine(best_.solution, child.solution, child.prior);
  }
  child.solution = multilevel.polish(std::move(child.solution), annealer_ || std::isinf(space_.p()) ? 1 : 0);
  child.work += multilevel.work();
  return child;
}

// A child competes with the member most like it, if there is a close one, which keeps the population varied.
void Evolution::admit(Member child) {
  const NodeId close = static_cast<NodeId>(space_.table().nodeCount() * kCloseShares[populationsEnded_ % 2]);
  auto rival = population_.size() < kPopulationSize ? population_.end() : population_.end() - 1;
  NodeId nearest = close + 1;
  for (auto member = population_.begin(); member != population_.end(); ++member) {
    const NodeId distance = nodesApart(member->solution.clustering, child.solution.clustering);
    if (distance >= nearest) continue;
    nearest = distance;
    rival = member;
  }
  if (rival != population_.end()) {
    if (!child.solution.score.beats(rival->solution.score)) return;
    population_.erase(rival);
  }
  const auto place = std::find_if(population_.begin(), population_.end(), [&](const Member& member) {
    return child.solution.score.beats(member.solution.score);
  });
  if (place == population_.begin()) generationsSinceAdmission_ = 0;
  population_.insert(place, std::move(child));
}

// Returns whether the objective fell, and not only the total.
bool Evolution::keepIfBest(const Member& member, const Job& job) {
  if (!member.solution.score.beats(best_.solution.score)) return false;
  const bool lower = member.solution.score.objective < best_.solution.score.objective * (1 - 1e-9);
  best_ = member;
  job.reports().reportClustering(best().clustering, best().score.objective);
  return lower;
}

void Evolution::offer(const Clustering& clustering, const Job& job) {
  const Member member{space_.connected(clustering), best_.prior, best_.schedule};
  keepIfBest(member, job);
  if (annealer_) admit(member);
}

void Evolution::polishBest(const Job& job) {
  if (space_.graph().allLinks.size() > kManyLinks) return;
  Random random(seed_, ++childrenBred_);
  keepIfBest({Multilevel(space_, random, job).polish(best(), 5), best_.prior, best_.schedule}, job);
}

void Evolution::run(const Limits& limits, const Job& job) {
  double work = 0;
  int idle = 0;
  const auto done = [&] {
    return job.shouldStop() || work >= limits.work || idle >= limits.patience ||
           (limits.goodEnough && limits.goodEnough(best().score.objective));
  };
  if (!annealer_ && !done() && CostMatrices::affordable(space_)) annealer_.emplace(space_, best());
  for (; !done(); ++generation_) {
    const int count = childrenPerGeneration(job);
    std::vector<std::optional<Member>> children(count);
    std::vector<std::optional<Member>> crossed(count);
    job.workers().run(count, [&](int index, int /*thread*/) {
      if (job.shouldStop()) return;
      Random random(seed_, childrenBred_ + index + 1);
      const Member& child = children[index].emplace(breed(Random(random.next()), job));
      if (job.shouldStop()) return;
      crossed[index] = child;
      crossed[index]->solution = crossBlocks(space_, best(), child.solution, child.prior, random);
    });
    childrenBred_ += count;
    ++idle;
    for (int index = 0; index < count; ++index) {
      if (!children[index]) continue;
      work += children[index]->work;
      if (keepIfBest(*children[index], job)) idle = 0;
      if (crossed[index] && crossed[index]->solution.score.beats(best().score)) {
        if (keepIfBest(*crossed[index], job)) idle = 0;
        if (annealer_) admit(std::move(*crossed[index]));
      }
      if (annealer_) admit(std::move(*children[index]));
    }
    if (++generationsSinceAdmission_ > kStaleGenerations) {
      population_.clear();
      ++populationsEnded_;
      generationsSinceAdmission_ = 0;
    }
  }
}

}  // namespace lamina
