#include "engine/local_search/quick_groups.h"

#include "engine/local_search/level_passes.h"

namespace lamina {
namespace {

// On one layer, every move that is ranked a gain is one.
class SumAcceptance final : public AcceptanceRule {
 public:
  SumAcceptance() { weights_ = {1}; }

  int tries() const override { return 1; }
  bool tryChange(std::span<const double> change, double /*allowance*/) override {
    change_[0] += change[0];
    return true;
  }
  const std::vector<double>& disagreements() const override { return change_; }

 private:
  std::vector<double> change_{0};
};

}  // namespace

Clustering quickGroups(const LevelGraph& summed, const Clustering& start, int passes, std::uint64_t seed,
                       const Job& job) {
  Random random(seed);
  LevelPasses search(summed, random, job);
  Clustering groups = start.empty() ? singletons(summed.nodeCount()) : start;
  for (int done = 0; done < passes; ++done) {
    SumAcceptance rule;
    groups = search.pass(std::move(groups), rule);
    if (rule.disagreements()[0] == 0) break;
    if (done + 1 == passes) groups = search.moveNodes(std::move(groups), rule);
  }
  return canonical(groups);
}

Clustering bestAfterRestarts(const LevelGraph& summed, Clustering found, int restarts, std::uint64_t seed,
                             const Job& job) {
  constexpr int kPasses = 2;
  double most = restarts > 0 ? joinedWeight(summed, found).gain() : 0;
  for (int restart = 1; restart <= restarts; ++restart) {
    Clustering fresh = quickGroups(summed, {}, kPasses, seed + restart, job);
    const double gain = joinedWeight(summed, fresh).gain();
    if (gain > most) std::tie(most, found) = std::pair(gain, std::move(fresh));
  }
  return found;
}

}  // namespace lamina
