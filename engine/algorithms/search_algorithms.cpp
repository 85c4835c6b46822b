#include "engine/algorithms/search_algorithms.h"

#include "engine/algorithms/campaign.h"
#include "engine/model/work.h"
#include "engine/relax/relaxation_plan.h"

namespace lamina {
namespace {

using work::kSecond;

// Up to this many open edges, branching can close even a wide gap.
constexpr std::size_t kMostEdgesAlwaysTried = 150;
// Otherwise a proof is tried only where there is a fair chance of one: without a time limit in about as long
// again as the run has taken, and with one in seconds.
struct ProofChance {
  std::size_t mostOpenEdges;
  double widestOpenShare;
};
constexpr ProofChance kQuickProof{1500, 0.005};
constexpr ProofChance kTimedProof{4000, 0.05};
constexpr double kLeastWorkOfProof = 0.25 * kSecond;
constexpr double kWorkOfHugePass = 4 * kSecond;

bool hasChanceOfProof(const Campaign& campaign, const ProofChance& chance) {
  const std::size_t edges = campaign.openEdges();
  return edges <= kMostEdgesAlwaysTried ||
         (edges <= chance.mostOpenEdges && campaign.openShare() <= chance.widestOpenShare);
}

// A better clustering helps the bound, but on a large network not enough to pay for a generation.
void searchBriefly(Campaign& campaign, double shareOfTime) {
  constexpr double kBudget = 0.1 * kSecond;
  if (campaign.workOfPass() < 2 * kBudget) campaign.search({kBudget, shareOfTime, 1});
}

}  // namespace

Answer runLocalSearch(const RunContext& run) {
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  // On a large network, descents of a plain sum that have once found nothing seldom find more.
  const bool isLargeSum = campaign.space().layerCount() == 1 && !CostMatrices::affordable(campaign.space());
  campaign.search(run.job.timeLimit() ? Effort{}
                                      : Effort{.budget = 2 * kSecond, .patience = isLargeSum ? 1U : 5U});
  Answer answer = campaign.finish();
  if (!answer.proved) answer.lowerBound.reset();
  return answer;
}

Answer runAuto(const RunContext& run) {
  const bool timed = run.job.timeLimit().has_value();
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  searchBriefly(campaign, 0.3);
  campaign.findBound({3 * kSecond, 0.3, timed ? 0U : 3U});
  // A generation on a plain sum this large takes as long as the first answer, and hardly improves on it.
  const bool isHugeSum = campaign.space().layerCount() == 1 && campaign.workOfPass() > kWorkOfHugePass;
  if (timed || !isHugeSum) campaign.search({2 * kSecond, 0.5, timed ? 15U : 4U});
  if (!timed) {
    if (hasChanceOfProof(campaign, kQuickProof))
      campaign.prove({std::clamp(campaign.work(), kLeastWorkOfProof, kSecond)});
    return campaign.finish();
  }
  // The narrower the gap, the likelier that it is the bound's and not the clustering's.
  if (hasChanceOfProof(campaign, kTimedProof))
    campaign.prove({.shareOfTime = campaign.openShare() <= kQuickProof.widestOpenShare ? 0.6 : 0.3});
  campaign.search({});
  return campaign.finish();
}

Answer runExact(const RunContext& run) {
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  RelaxationPlan(campaign.space().table()).require();
  searchBriefly(campaign, 0.1);
  campaign.findBound({10 * kSecond, 0.2});
  campaign.search({4 * kSecond, 0.2, 15});
  campaign.prove({});
  Answer answer = campaign.finish();
  answer.fellShort = !answer.proved;
  return answer;
}

}  // namespace lamina
