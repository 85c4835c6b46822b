#include "engine/relax/relaxation_solver.h"

#include <cmath>

#include "engine/bounds/flow_bound.h"
#include "engine/relax/closure.h"
#include "engine/relax/first_order_solver.h"
#include "engine/relax/relaxation_plan.h"
#include "engine/relax/simplex_solver.h"

namespace lamina {
namespace {

// Up to this many edges GLPK is the faster, and it ends on an exact vertex.
constexpr std::size_t kEdgesWhereSimplexIsFaster = 60;
// Up to this many it can finish in minutes what single precision cannot.
constexpr std::size_t kMostEdgesForSimplexFallback = 5000;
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

SolvedRelaxation solveRelaxation(const PairTable& table, const RelaxationRequest& request, const Job& job) {
  const RelaxationPlan plan(table);
  plan.require();
  Bracket bracket(table, request.p, job.reports());
  const bool chooses = request.method == RelaxationMethod::Auto;
  bool useSimplex = chooses ? table.edges().size() <= kEdgesWhereSimplexIsFaster
                            : request.method == RelaxationMethod::Simplex;
  const bool usesFlows = chooses && plan.suitsFlows;
  if (usesFlows) narrowByFlows(table, plan, request.tolerance, job, bracket);
  const bool endsWithFlows = usesFlows && plan.largestComponent > kMostNodesAfterFlows;
  DualSolution dual;
  if (!useSimplex && !endsWithFlows && bracket.gap() > request.tolerance) {
    FirstOrderSolver solver(table, plan.dense, request.hint ? request.hint() : singletons(table.nodeCount()),
                            request.p);
    const auto pays = [&](double work) {
      return work <= request.budget && (!request.pays || request.pays(bracket, work));
    };
    const auto ending = solver.solve({request.tolerance, RelaxationPlan::byteLimit(), pays}, job, bracket);
    if (request.wantsDual && !job.shouldStop()) dual = solver.dualSolution();
    useSimplex = chooses && ending == FirstOrderSolver::Ending::Stalled && std::isinf(request.budget) &&
                 table.edges().size() <= kMostEdgesForSimplexFallback;
  }
  if (useSimplex) solveBySimplex(table, request.tolerance, request.budget, job, bracket);
  return {bracket.best(), bracket.gap(), std::move(dual)};
}

}  // namespace lamina
