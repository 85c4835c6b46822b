#include "engine/algorithms/run_context.h"

#include "engine/search/multilevel.h"

namespace lamina {

SolvedRelaxation relax(RelaxationSolver& solver, const Options& options, const Job& job) {
  // The layers' sum is quick to cluster, and the start need only be near. It ignores the run's seed, so
  // that the paper's deterministic algorithms stay deterministic.
  const auto hint = [&] {
    const SearchSpace space(solver.table(), 1);
    Random random(1);
    const Solution apart = space.solution(singletons(solver.table().nodeCount()));
    return Multilevel(space, random, job).descendSum(apart, 2).clustering;
  };
  return solver.solve(
      {.p = options.p, .tolerance = options.tolerance, .method = options.relaxation, .hint = hint}, job);
}

}  // namespace lamina
