// The strategy for instances whose pair weights fit in memory as matrices.
#include <algorithm>

#include "engine/local_search/multilevel.h"
#include "engine/local_search/strategy.h"

namespace lamina {
namespace {

constexpr std::size_t kPopulationSize = 12;
constexpr int kChildrenOfPopulation = 8;
constexpr double kChanceOfNewcomer = 0.1;
constexpr double kChanceOfTwoParents = 0.5;
// Each generation anneals for longer than the last.
constexpr int kFirstSweeps = 100;
constexpr int kMoreSweepsEachGeneration = 20;
constexpr int kMostSweeps = 2000;
// After this many generations without a new leader, the population starts afresh.
constexpr int kStaleGenerations = 40;
// Within what share of the nodes two members are rivals. Populations take turns to refine and to explore.
constexpr double kCloseShares[] = {0.03, 0.3};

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

class Population final : public Strategy {
 public:
  Population(const SearchSpace& space, const Solution& localOptimum)
      : space_(space), annealer_(space, localOptimum) {}

  int offspringCount(const Job& job) const override {
    return offspringToFillCores(kChildrenOfPopulation, job);
  }

  Candidate breed(const Parents& parents, Random random, const Job& job) const override {
    Multilevel multilevel(space_, random, job);
    const bool fresh = members_.size() < kPopulationSize || random.chance(kChanceOfNewcomer);
    Candidate child = drawParent(parents, random);
    child.work = 0;
    child.schedule = childSchedule(child.schedule, fresh, random);
    if (fresh && !startFromGuide(space_, parents, random, child)) {
      child.solution = multilevel.descend(space_.allApart(), child.multipliers, kSoftestStart, 1);
    } else if (!fresh && random.chance(kChanceOfTwoParents)) {
      child.solution =
          multilevel.recombine(child.solution, drawParent(parents, random).solution, child.multipliers);
    }
    child.schedule.sweeps =
        std::min(kFirstSweeps + kMoreSweepsEachGeneration * parents.generation, kMostSweeps);
    child.solution =
        annealer_.run(child.solution, child.schedule, child.multipliers, random, job, child.work);
    child.solution = multilevel.polish(std::move(child.solution), 1);
    child.work += multilevel.work();
    return child;
  }

  // A child competes with the member most like it, if there is a close one, which keeps the population
  // varied.
  void admit(const Candidate& child) override {
    auto rival = members_.size() < kPopulationSize ? members_.end() : members_.end() - 1;
    auto nearest = static_cast<NodeId>(space_.table().nodeCount() * kCloseShares[restarts_ % 2]) + 1;
    for (auto member = members_.begin(); member != members_.end(); ++member) {
      const NodeId distance = nodesApart(member->solution.clustering, child.solution.clustering);
      if (distance >= nearest) continue;
      nearest = distance;
      rival = member;
    }
    if (rival != members_.end()) {
      if (!child.solution.score.beats(rival->solution.score)) return;
      members_.erase(rival);
    }
    const auto place = std::find_if(members_.begin(), members_.end(), [&](const Candidate& member) {
      return child.solution.score.beats(member.solution.score);
    });
    if (place == members_.begin()) generationsOfLeader_ = 0;
    members_.insert(place, child);
  }

  void endGeneration() override {
    if (++generationsOfLeader_ <= kStaleGenerations) return;
    members_.clear();
    ++restarts_;
    generationsOfLeader_ = 0;
  }

  void makeRoom() override { members_.erase(members_.begin() + std::ssize(members_) / 2, members_.end()); }

 private:
  // The better of two drawn at random.
  const Candidate& drawParent(const Parents& parents, Random& random) const {
    if (members_.empty()) return parents.best;
    return members_[std::min(random.below(members_.size()), random.below(members_.size()))];
  }

  const SearchSpace& space_;
  Annealer annealer_;
  std::vector<Candidate> members_;  // The best first.
  int generationsOfLeader_ = 0;
  int restarts_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> makePopulation(const SearchSpace& space, const Solution& localOptimum) {
  return std::make_unique<Population>(space, localOptimum);
}

}  // namespace lamina
