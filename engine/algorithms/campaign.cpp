#include "engine/algorithms/campaign.h"

#include "engine/algorithms/pace.h"
#include "engine/algorithms/proof_search.h"
#include "engine/model/work.h"
#include "engine/relax/flow_bound.h"
#include "engine/relax/packing_bound.h"
#include "engine/relax/relaxation_plan.h"
#include "engine/search/spectral_bound.h"

namespace lamina {
namespace {

// A stage pays while the later half of its work gains a share of the gap that is left. Where the gap is wide,
// a share of the value itself is enough. A better clustering is worth far more than a better bound.
constexpr double kBoundShareOfGap = 0.2;
constexpr double kBoundShareOfValue = 0.015;
constexpr double kSearchShareOfGap = 0.01;
constexpr double kSearchShareOfValue = 2e-4;
// No one waits for this much, so a stage is not asked whether it pays before.
constexpr double kUnnoticedWork = 0.02 * work::kSecond;

constexpr double kFewestRoundsOfRelaxation = 10;
constexpr std::size_t kFewestRoundsOfFlows = 4;
constexpr double kPackingShareBeforeRelaxation = 0.02;
constexpr double kPackingShareAlone = 0.1;
// A round of flows is long and the first few gain much, so they may overdraw the budget.
constexpr double kShareOfFlows = 1.3;
// Roundings of a relaxation that is further from solved than this are no help.
constexpr double kWidestGapToFollow = 0.1;

}  // namespace

Campaign::Campaign(const RunContext& run)
    : run_(run),
      table_(run.instance),
      space_(table_, run.options.p),
      grid_(run.instance, run.options.p),
      evolution_(space_, run.options.seed, run.options.start, run.job),
      bound_(norm(run.instance.unavoidable(), run.options.p)),
      work_(evolution_.workOfPass()) {}

void Campaign::search(const Effort& effort) {
  if (over()) return;
  run_.job.reports().setPhase("Searching for better clusters");
  const Job job = run_.job.withShareOfTimeLeft(effort.shareOfTime);
  Pace pace;
  for (double spent = 0; spent < effort.budget && !proved() && !job.shouldStop();) {
    pace.record(spent, objective());
    const double worthwhile = std::min(kSearchShareOfGap * gap(), kSearchShareOfValue * objective());
    if (effort.patience > 0 && spent > kUnnoticedWork && pace.recentGain(effort.patience) <= worthwhile)
      return;
    const double generation = evolution_.breedGeneration(job) + work::kGeneration;
    spent += generation;
    work_ += generation;
  }
}

double Campaign::boundGainThatPays(double bound) const {
  return std::min(kBoundShareOfGap * (objective() - bound), kBoundShareOfValue * bound);
}

void Campaign::findBound(const Effort& effort) {
  if (proved()) return;
  const Job job = run_.job.withShareOfTimeLeft(effort.shareOfTime);
  Effort affordable = effort;
  if (const std::optional<double> limit = job.timeLimit())
    affordable.budget = std::max(effort.budget, (*limit - job.seconds()) * work::kSecond);
  const RelaxationPlan plan(table_);
  const bool relaxes =
      plan.fits() && !plan.suitsFlows && kFewestRoundsOfRelaxation * plan.workOfRound <= affordable.budget;
  if (relaxes) {
    pack(kPackingShareBeforeRelaxation * effort.budget, job);
    if (!over()) relax(affordable, job);
    return;
  }
  boundBySpectrum(job);
  // Packing can visit only a sliver of a large network's missing pairs, so there it is the last resort.
  const bool missingRepel = table_.missing().anyRepel();
  if (!missingRepel) pack(kPackingShareAlone * effort.budget, job);
  affordable.budget = std::max(affordable.budget, kShareOfFlows * effort.budget);
  if (!over()) priceFlows(affordable, job);
  if (missingRepel && !over() && gap() > objective() / 2) pack(kPackingShareAlone * effort.budget, job);
}

void Campaign::pack(double budget, const Job& job) {
  run_.job.reports().setPhase("Packing conflicted cycles");
  raiseBound(job.shouldStop() ? 0
                              : packingBound(table_, run_.options.p, evolution_.multipliers(), budget, job));
}

void Campaign::relax(const Effort& effort, const Job& job) {
  run_.job.reports().setPhase("Solving the relaxation");
  const double workBefore = work_;
  Pace pace;
  const auto pays = [&](const Bracket& bracket, double spent) {
    work_ = workBefore + spent;
    pace.record(spent, bracket.lower());
    if (grid_.proves(bracket.lower(), objective())) return false;
    if (effort.patience == 0 || spent < kUnnoticedWork) return true;
    // The bracket's upper end is all that it could ever gain, and is seldom reached.
    const double worthwhile = boundGainThatPays(bracket.lower());
    return bracket.upper() - bracket.lower() > worthwhile / 3 &&
           pace.recentGain(effort.patience) >= worthwhile;
  };
  const Options& options = run_.options;
  const auto hint = [this] { return evolution_.best().clustering; };
  SolvedRelaxation solved = solveRelaxation(
      table_, {options.p, options.tolerance, options.relaxation, effort.budget, hint, pays, true}, job);
  relaxation_ = solved.relaxation;
  dual_ = std::move(solved.dual);
  raiseBound(solved.relaxation.lower);
  if (solved.gap < kWidestGapToFollow) evolution_.follow(solved.relaxation);
}

void Campaign::priceFlows(const Effort& effort, const Job& job) {
  run_.job.reports().setPhase("Pricing flows");
  Pace pace;
  boundByFlows(table_, run_.options.p, evolution_.multipliers(), effort.budget, job,
               [&](const FlowRound& round) {
                 raiseBound(round.bound);
                 pace.record(round.number, round.bound);
                 // With time to spare a tenth will do. They must also be on their way to pass the bound that
                 // there is.
                 const double worthwhile = boundGainThatPays(round.bound) / (effort.patience > 0 ? 1 : 10);
                 const double behind = objective() - gap() - round.bound;
                 return !over() && pace.recentGain(kFewestRoundsOfFlows) >= std::max(worthwhile, behind / 2);
               });
}

void Campaign::boundBySpectrum(const Job& job) {
  run_.job.reports().setPhase("Bounding by the spectrum");
  likelyBound_ = spectralBound(table_, run_.options.p, evolution_.best().clustering, evolution_.multipliers(),
                               bound_, run_.options.seed, job);
  if (likelyBound_) run_.job.reports().reportLowerBound(*likelyBound_);
}

// A little above the bound that proves, so that what components give away one by one cannot add up.
double Campaign::fixingCutoff() const {
  return grid_.boundThatProves(objective()) + 1e-9 * objective();
}

void Campaign::prove(const Effort& effort) {
  if (over()) return;
  run_.job.reports().setPhase("Searching for a proof");
  const Job job = run_.job.withShareOfTimeLeft(effort.shareOfTime);
  const Proof proof = searchForProof(run_.instance, space_, grid_, evolution_.best(),
                                     HeadStart(dual_, fixingCutoff()), effort.budget, job);
  evolution_.offer(proof.clustering, run_.job);
  raiseBound(proof.bound);
  closed_ = proof.closed;
  work_ += proof.work;
}

Answer Campaign::finish() {
  evolution_.polishBest(run_.job);
  return {.clustering = evolution_.best().clustering,
          .lowerBound = bound_,
          .relaxation = relaxation_,
          .proved = proved(),
          .likelyBound = likelyBound_};
}

double Campaign::openShare() const {
  return (objective() - bound_) / (objective() - norm(run_.instance.unavoidable(), run_.options.p));
}

std::size_t Campaign::openEdges() const {
  std::size_t open = table_.edges().size();
  for (const auto& [u, v, reducedCost] : dual_.pairs) {
    if (u == v || dual_.bound + std::abs(reducedCost) < fixingCutoff()) continue;
    const auto links = table_.links(u);
    open -= std::ranges::binary_search(links.begin(), links.end(), v, {}, &PairTable::Link::node) ? 1 : 0;
  }
  return open;
}

void Campaign::raiseBound(double bound) {
  bound_ = std::max(bound_, grid_.roundUp(bound));
  run_.job.reports().reportLowerBound(std::min(bound_, objective()));
}

}  // namespace lamina
