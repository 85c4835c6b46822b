#include "engine/relax/relaxation_solver.h"

#include <cmath>

#include "engine/relax/closure.h"
#include "engine/relax/first_order_solver.h"
#include "engine/relax/flow_bound.h"
#include "engine/relax/relaxation_plan.h"
#include "engine/relax/simplex_solver.h"

namespace lamina {
namespace {

// Up to this many edges GLPK is the faster, and it ends on an exact vertex.
constexpr std::size_t kEdgesWhereSimplexIsFaster = 60;
// Up to this many it can finish in minutes what single precision cannot.
constexpr std::size_t kMostEdgesForSimplexFallback = 5000;
constexpr std::size_t kMostRemembered = 4;
// Past this many connected nodes, the first-order solver would take hours to improve on the flows.
constexpr std::size_t kMostNodesAfterFlows = 2000;

// A closure costs several rounds, so it is taken ever more rarely.
void narrowByFlows(const PairTable& table, const RelaxationPlan& plan, double tolerance, const Job& job,
                   Bracket& bracket) {
  constexpr int kMostRounds = 400;
  constexpr double kLengthNoise = 0.02;
  int nextClosure = 12;
  boundByFlows(table, bracket.p(), std::vector<double>(table.layerCount(), 1), kInfinity, job,
               [&](const FlowRound& round) {
                 bracket.offerBound(round.bound, round.multipliers);
                 if (round.number == nextClosure) {
                   nextClosure += nextClosure / 2;
                   std::vector<Ticks> lengths;
                   lengths.reserve(round.lengths.size());
                   for (const double length : round.lengths) lengths.push_back(toTicks(length, kLengthNoise));
                   bracket.offerMetric(closure(table, lengths, plan.dense, job));
                 }
                 return bracket.gap() > tolerance && nextClosure <= kMostRounds;
               });
}

}  // namespace

RelaxationSolver::RelaxationSolver(const Instance& instance) : table_(instance) {}

RelaxationSolver::~RelaxationSolver() = default;

void RelaxationSolver::forgetWarmStart() {
  firstOrder_.reset();
}

SolvedRelaxation RelaxationSolver::solve(const RelaxationRequest& request, const Job& job) {
  for (const auto& [p, method, solved] : remembered_) {
    if (p == request.p && method == request.method && solved.gap <= request.tolerance) return solved;
  }
  const RelaxationPlan plan(table_);
  plan.require();
  Bracket bracket(table_, request.p, job.reports());
  const bool chooses = request.method == RelaxationMethod::Auto;
  bool useSimplex = chooses ? table_.edges().size() <= kEdgesWhereSimplexIsFaster
                            : request.method == RelaxationMethod::Simplex;
  const bool usesFlows = chooses && plan.suitsFlows;
  if (usesFlows) narrowByFlows(table_, plan, request.tolerance, job, bracket);
  const bool endsWithFlows = usesFlows && plan.largestComponent > kMostNodesAfterFlows;
  if (!useSimplex && !endsWithFlows && bracket.gap() > request.tolerance) {
    // Held here while it runs, so that an exception leaves no half-changed solver behind.
    std::unique_ptr<FirstOrderSolver> solver = std::move(firstOrder_);
    if (!solver) {
      const Clustering hint = request.hint ? request.hint() : singletons(table_.nodeCount());
      solver = std::make_unique<FirstOrderSolver>(table_, plan.dense, hint);
    }
    const auto ending =
        solver->solve({request.tolerance, RelaxationPlan::byteLimit(), request.work}, job, bracket);
    firstOrder_ = std::move(solver);
    useSimplex = chooses && ending == FirstOrderSolver::Ending::Stalled && std::isinf(request.work) &&
                 table_.edges().size() <= kMostEdgesForSimplexFallback;
  }
  if (useSimplex) solveBySimplex(table_, request.tolerance, job, bracket);

  SolvedRelaxation solved{bracket.best(), bracket.gap()};
  if (solved.gap <= request.tolerance) {
    if (remembered_.size() == kMostRemembered) remembered_.erase(remembered_.begin());
    remembered_.push_back({request.p, request.method, solved});
  }
  return solved;
}

}  // namespace lamina
