#include "engine/algorithms/anytime_solver.h"
#include <utility>

#include "engine/bounds/flow_bound.h"
#include "engine/bounds/packing_bound.h"
#include "engine/bounds/spectral_bound.h"
#include "engine/exact/proof_search.h"
#include "engine/relax/relaxation_plan.h"

namespace lamina {
namespace {

// A stage pays while the later half of its work gains a share of the gap that is left. Where the gap is wide,
// a share of the value itself is enough. A better clustering is worth far more than a better bound.
constexpr double kBoundShareOfGap = 0.2;
constexpr double kBoundShareOfValue = 0.015;
constexpr double kSearchShareOfGap = 0.01;
constexpr double kSearchShareOfValue = 2e-4;
// What a generation of the search costs however little it moves.
constexpr double kStepsOfGeneration = 4e5;
// This much work goes unnoticed, so no stage is ended for lack of progress before it.
constexpr double kUnnoticedWork = 0.02 * kGigastep;

constexpr double kFewestRoundsOfRelaxation = 10;
constexpr int kFewestRoundsOfFlows = 4;
// Without a patience, flows go on until they gain only this share of what would pay.
constexpr double kShareOfGainWithoutPatience = 0.1;
constexpr double kPackingShareBeforeRelaxation = 0.02;
constexpr double kPackingShareAlone = 0.1;
constexpr double kShareOfSpectrum = 1.0 / 3;
// A round of flows is long and the first few gain much, so they may overdraw the budget.
constexpr double kShareOfFlows = 1.3;
// Roundings of a relaxation that is further from solved than this are no help.
constexpr double kWidestGapToFollow = 0.1;

const RunContext& inPhase(const RunContext& run, const char* phase) {
  run.job.reports().setPhase(phase);
  return run;
}

}  // namespace

AnytimeSolver::AnytimeSolver(const RunContext& run)
    : run_(inPhase(run, "Finding first clusters")),
      table_(run.instance),
      space_(table_, run.options.p),
      grid_(run.instance, run.options.p),
      evolution_(space_, run.options.seed, run.options.start, run.job),
      bound_(norm(run.instance.unavoidable(), run.options.p)),
      isUnformed_(run.options.start.empty() && run.job.shouldStop()),
      work_(evolution_.workOfPass()) {}

void AnytimeSolver::search(const Budget& budget, Evolution::Method method) {
  if (over()) return;
  run_.job.reports().setPhase("Searching for better clusters");
  const Job job = run_.job.withShareOfTimeLeft(budget.shareOfTime);
  ProgressHistory history;
  for (double spent = 0; spent < budget.steps && !proved() && !job.shouldStop();) {
    history.record(spent, objective());
    const double worthwhile = std::min(kSearchShareOfGap * gap(), kSearchShareOfValue * objective());
    if (budget.patience && spent > kUnnoticedWork &&
        history.recentGain(std::min(*budget.patience, evolution_.mostPatience())) <= worthwhile)
      return;
    const double generation = evolution_.breedGeneration(method, job) + kStepsOfGeneration;
    spent += generation;
    work_ += generation;
  }
}

double AnytimeSolver::boundGainThatPays(double bound) const {
  return std::min(kBoundShareOfGap * (objective() - bound), kBoundShareOfValue * bound);
}

// Under a time limit, a stage may take as many steps as its share of the time allows.
double AnytimeSolver::affordableSteps(const Budget& budget, const Job& job) {
  const std::optional<double> limit = job.timeLimit();
  return limit ? std::max(budget.steps, (*limit - job.seconds()) * kGigastep) : budget.steps;
}

void AnytimeSolver::tryRelaxation(const Budget& budget) {
  if (proved()) return;
  const Job job = run_.job.withShareOfTimeLeft(budget.shareOfTime);
  Budget affordable = budget;
  affordable.steps = affordableSteps(budget, job);
  const RelaxationPlan plan(table_);
  if (!plan.fits() || plan.suitsFlows || kFewestRoundsOfRelaxation * plan.workOfRound > affordable.steps)
    return;
  relaxed_ = true;
  pack(kPackingShareBeforeRelaxation * budget.steps, job);
  if (!over()) relax(affordable, job);
}

void AnytimeSolver::findBound(const Budget& budget) {
  if (proved() || relaxed_) return;
  const Job job = run_.job.withShareOfTimeLeft(budget.shareOfTime);
  Budget affordable = budget;
  affordable.steps = std::max(affordableSteps(budget, job), kShareOfFlows * budget.steps);
  boundBySpectrum(
      {.steps = std::min(kShareOfSpectrum * budget.steps, kGigastep), .fewestRounds = budget.fewestRounds},
      job);
  // Packing can visit only a sliver of a large network's missing pairs, so there it is the last resort.
  const bool missingRepel = table_.missing().anyRepel();
  if (!missingRepel) pack(kPackingShareAlone * budget.steps, job);
  if (!over()) priceFlows(affordable, job);
  if (missingRepel && !over() && gap() > objective() / 2) pack(kPackingShareAlone * budget.steps, job);
}

void AnytimeSolver::pack(double steps, const Job& job) {
  run_.job.reports().setPhase("Packing conflicted cycles");
  raiseBound(job.shouldStop() ? 0
                              : packingBound(table_, run_.options.p, evolution_.multipliers(), steps, job));
}

void AnytimeSolver::relax(const Budget& budget, const Job& job) {
  run_.job.reports().setPhase("Solving the relaxation");
  const double workBefore = work_;
  ProgressHistory history;
  const auto pays = [&](const Bracket& bracket, double spent) {
    work_ = workBefore + spent;
    history.record(spent, bracket.lower());
    if (grid_.proves(bracket.lower(), objective())) return false;
    if (!budget.patience || spent < kUnnoticedWork) return true;
    // The bracket's upper end is all that it could ever gain, and is seldom reached.
    const double worthwhile = boundGainThatPays(bracket.lower());
    return bracket.upper() - bracket.lower() > worthwhile / 3 &&
           history.recentGain(*budget.patience) >= worthwhile;
  };
  const Options& options = run_.options;
  const auto hint = [this] { return evolution_.best().clustering; };
  SolvedRelaxation solved = solveRelaxation(
      table_, {options.p, options.tolerance, options.relaxation, budget.steps, hint, pays, true}, job);
  relaxation_ = solved.relaxation;
  dual_ = std::move(solved.dual);
  raiseBound(solved.relaxation.lower);
  if (solved.gap < kWidestGapToFollow) evolution_.follow(solved.relaxation);
}

void AnytimeSolver::priceFlows(const Budget& budget, const Job& job) {
  run_.job.reports().setPhase("Pricing flows");
  ProgressHistory history;
  boundByFlows(
      table_, run_.options.p, evolution_.multipliers(), budget.steps, job, [&](const FlowRound& round) {
        raiseBound(round.bound);
        history.record(round.number, round.bound);
        const double worthwhile =
            boundGainThatPays(round.bound) * (budget.patience ? 1 : kShareOfGainWithoutPatience);
        // Flows that are still below another method's bound must be closing in on it.
        const double behind = objective() - gap() - round.bound;
        return !over() && history.recentGain(kFewestRoundsOfFlows) >= std::max(worthwhile, behind / 2);
      });
}

void AnytimeSolver::boundBySpectrum(const Budget& budget, const Job& job) {
  run_.job.reports().setPhase("Bounding by the spectrum");
  likelyBound_ = spectralBound(table_, run_.options.p, evolution_.best().clustering, evolution_.multipliers(),
                               bound_, run_.options.seed, budget, job);
  if (likelyBound_) run_.job.reports().reportLowerBound(*likelyBound_);
}

// A little above the bound that proves, so that what components give away one by one cannot add up.
double AnytimeSolver::fixingCutoff() const {
  return grid_.boundThatProves(objective()) + 1e-9 * objective();
}

void AnytimeSolver::prove(const Budget& budget) {
  if (over()) return;
  run_.job.reports().setPhase("Searching for a proof");
  const Job job = run_.job.withShareOfTimeLeft(budget.shareOfTime);
  const Proof proof = searchForProof(run_.instance, space_, grid_, evolution_.best(),
                                     WarmStart(dual_, fixingCutoff()), budget.steps, job);
  evolution_.offer(proof.clustering, run_.job);
  raiseBound(proof.bound);
  closed_ = proof.closed;
  work_ += proof.work;
}

Answer AnytimeSolver::follow(std::span<const schedule::Stage> stages) {
  bool triedProof = false;
  for (const schedule::Stage& stage : stages) {
    if (evolution_.workOfPass() >= stage.largestDescent || !hasChanceOfProof(stage)) continue;
    const Budget budget = stage.budget.after(work_);
    switch (stage.action) {
      case schedule::Action::Descend:
        search(budget, Evolution::Method::Descent);
        break;
      case schedule::Action::Search:
        search(budget, Evolution::Method::Annealing);
        break;
      case schedule::Action::Relax:
        tryRelaxation(budget);
        break;
      case schedule::Action::Bound:
        findBound(budget);
        break;
      case schedule::Action::Prove:
        if (!std::exchange(triedProof, true)) prove(budget);
        break;
    }
  }
  evolution_.polishBest(run_.job);
  return {.clustering = evolution_.best().clustering,
          .lowerBound = bound_,
          .relaxation = relaxation_,
          .proved = proved(),
          .likelyBound = likelyBound_,
          .isUnformed = isUnformed_};
}

bool AnytimeSolver::hasChanceOfProof(const schedule::Stage& stage) const {
  if (std::isinf(stage.mostOpenEdges)) return true;
  const auto edges = static_cast<double>(openEdges());
  const double avoidable = objective() - norm(run_.instance.unavoidable(), run_.options.p);
  return edges <= schedule::kEdgesAlwaysProved ||
         (edges <= stage.mostOpenEdges && (objective() - bound_) / avoidable <= stage.widestGap);
}

// Those that the reduced costs do not fix.
std::size_t AnytimeSolver::openEdges() const {
  std::size_t open = table_.edges().size();
  for (const auto& [u, v, reducedCost] : dual_.pairs) {
    if (u == v || dual_.bound + std::abs(reducedCost) < fixingCutoff()) continue;
    const auto links = table_.links(u);
    open -= std::ranges::binary_search(links.begin(), links.end(), v, {}, &PairTable::Link::node) ? 1 : 0;
  }
  return open;
}

void AnytimeSolver::raiseBound(double bound) {
  bound_ = std::max(bound_, grid_.roundUp(bound));
  run_.job.reports().reportLowerBound(bound_);
}

}  // namespace lamina
