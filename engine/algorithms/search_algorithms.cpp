#include "engine/algorithms/search_algorithms.h"

#include <bit>
#include <utility>

#include "engine/algorithms/proof_search.h"
#include "engine/relax/flow_bound.h"
#include "engine/relax/packing_bound.h"
#include "engine/relax/relaxation_plan.h"
#include "engine/search/evolution.h"

namespace lamina {
namespace {

// Budgets are in counted work, so that a run without a time limit ends at the same point every time.
constexpr double kCoreSecond = 1e9;

// One clustering and one bound, improved in turn until they meet or the effort is spent.
class Campaign {
 public:
  explicit Campaign(const RunContext& run)
      : run_(run),
        solver_(run.store.borrow(run.instance, RelaxationStore::kWhole, run.instance)),
        space_(solver_->table(), run.options.p),
        grid_(run.instance, run.options.p),
        evolution_(space_, run.options.seed, run.options.start, run.job),
        bound_(norm(run.instance.unavoidable(), run.options.p)) {}

  bool timed() const { return run_.job.timeLimit().has_value(); }

  bool isLargeSum() const { return space_.layerCount() == 1 && !CostMatrices::affordable(space_); }

  void search(Evolution::Limits limits, double shareOfTime) {
    if (over()) return;
    run_.job.reports().setPhase("Searching for better clusters");
    limits.goodEnough = [this](double objective) { return grid_.proves(bound_, objective); };
    evolution_.run(limits, run_.job.withShareOfTimeLeft(shareOfTime));
  }

  // A better clustering helps the bound, but on a large network not enough to pay for a generation.
  void searchBriefly(double shareOfTime) {
    constexpr double kWork = 0.2 * kCoreSecond;
    if (evolution_.workOfPass() < kWork) search({.work = kWork, .patience = 2}, shareOfTime);
  }

  // By the relaxation if `work` buys enough rounds of it, and otherwise by flows. Packing is there at any
  // size.
  void findBound(double work, double shareOfTime) {
    if (proved()) return;
    const Job job = run_.job.withShareOfTimeLeft(shareOfTime);
    const RelaxationPlan plan(solver_->table());
    const double affordable =
        timed() ? std::max(work, (*job.timeLimit() - job.seconds()) * kCoreSecond) : work;
    const bool relaxes = plan.fits() && !plan.suitsFlows && 10 * plan.workOfRound <= affordable;
    run_.job.reports().setPhase("Bounding the best possible");
    pack((relaxes ? 0.02 : 0.1) * work, job);
    if (over()) return;
    if (!relaxes) return priceFlows(affordable, job);
    run_.job.reports().setPhase("Solving the relaxation");
    const Options& options = run_.options;
    const RelaxationRequest request{options.p, options.tolerance, options.relaxation, affordable,
                                    [this] { return evolution_.best().clustering; }};
    const SolvedRelaxation solved = solver_->solve(request, job);
    relaxation_ = solved.relaxation;
    raiseBound(relaxation_->lower);
    if (solved.gap < 0.1) evolution_.follow(*relaxation_);
  }

  // The share of the avoidable objective that the bound leaves open.
  double openShare() const {
    const double objective = evolution_.best().score.objective;
    return (objective - bound_) / (objective - norm(run_.instance.unavoidable(), run_.options.p));
  }

  const PairTable& table() const { return solver_->table(); }

  void prove(double work, double shareOfTime) {
    if (over()) return;
    run_.job.reports().setPhase("Searching for a proof");
    const Job job = run_.job.withShareOfTimeLeft(shareOfTime);
    const Proof proof = searchForProof(run_.instance, space_, grid_, evolution_.best(), work, job);
    evolution_.offer(proof.clustering, run_.job);
    raiseBound(proof.bound);
    closed_ = proof.closed;
  }

  Answer finish() {
    evolution_.polishBest(run_.job);
    return {.clustering = evolution_.best().clustering,
            .lowerBound = bound_,
            .relaxation = relaxation_,
            .proved = proved()};
  }

 private:
  bool proved() const { return closed_ || grid_.proves(bound_, evolution_.best().score.objective); }
  bool over() const { return proved() || run_.job.shouldStop(); }

  void raiseBound(double bound) {
    bound_ = std::max(bound_, grid_.roundUp(bound));
    run_.job.reports().reportLowerBound(std::min(bound_, evolution_.best().score.objective));
  }

  void pack(double work, const Job& job) {
    if (job.shouldStop()) return;
    constexpr double kWorkPerLink = 3;
    raiseBound(packingBound(table(), run_.options.p, evolution_.multipliers(), work / kWorkPerLink, job));
  }

  void priceFlows(double work, const Job& job) {
    double atLastCheck = 0;
    boundByFlows(table(), run_.options.p, evolution_.multipliers(), work, job, [&](const FlowRound& round) {
      raiseBound(round.bound);
      const bool checks = round.number >= 8 && std::has_single_bit(static_cast<unsigned>(round.number));
      return !over() && (!checks || round.bound > 1.001 * std::exchange(atLastCheck, round.bound));
    });
  }

  const RunContext& run_;
  std::shared_ptr<RelaxationSolver> solver_;
  SearchSpace space_;
  ObjectiveGrid grid_;
  Evolution evolution_;
  double bound_;
  std::optional<Relaxation> relaxation_;
  bool closed_ = false;
};

// GLPK's first solve alone takes minutes past this many edges.
constexpr std::size_t kMostEdgesProvedUnasked = 8000;
// Up to here branching can close even a wide gap.
constexpr std::size_t kMostEdgesAlwaysTried = 300;

}  // namespace

Answer runLocalSearch(const RunContext& run) {
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  // On a large network, descents of a plain sum that have once found nothing seldom find more.
  const int patience = campaign.isLargeSum() ? 1 : 5;
  campaign.search(campaign.timed() ? Evolution::Limits{}
                                   : Evolution::Limits{.work = 2 * kCoreSecond, .patience = patience},
                  1);
  Answer answer = campaign.finish();
  if (!answer.proved) answer.lowerBound.reset();
  return answer;
}

Answer runAuto(const RunContext& run) {
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  campaign.searchBriefly(0.3);
  campaign.findBound(3 * kCoreSecond, 0.3);
  campaign.search({.work = 2 * kCoreSecond, .patience = 15}, 0.5);
  const std::size_t edges = campaign.table().edges().size();
  if (edges <= kMostEdgesAlwaysTried || (edges <= kMostEdgesProvedUnasked && campaign.openShare() < 0.15)) {
    campaign.prove(campaign.timed() ? kInfinity : kCoreSecond, 0.25);
  }
  if (campaign.timed()) campaign.search({}, 1);
  return campaign.finish();
}

Answer runExact(const RunContext& run) {
  run.job.reports().setPhase("Finding first clusters");
  Campaign campaign(run);
  RelaxationPlan(campaign.table()).require();
  campaign.searchBriefly(0.1);
  campaign.findBound(10 * kCoreSecond, 0.2);
  campaign.search({.work = 4 * kCoreSecond, .patience = 15}, 0.2);
  campaign.prove(kInfinity, 1);
  Answer answer = campaign.finish();
  answer.fellShort = !answer.proved;
  return answer;
}

}  // namespace lamina
