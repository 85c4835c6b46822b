#include "engine/algorithms/search_algorithms.h"

#include "engine/algorithms/anytime_solver.h"
#include "engine/relax/relaxation_plan.h"

namespace lamina {

Answer runLocalSearch(const RunContext& run) {
  Answer answer =
      AnytimeSolver(run).follow(run.job.timeLimit() ? schedule::kTimedLocalSearch : schedule::kLocalSearch);
  if (!answer.proved) answer.lowerBound.reset();
  return answer;
}

Answer runAuto(const RunContext& run) {
  AnytimeSolver solver(run);
  if (run.job.timeLimit()) return solver.follow(schedule::kTimedAuto);
  return run.options.effort == Effort::Quick ? solver.follow(schedule::kQuickAuto)
                                             : solver.follow(schedule::kAuto);
}

Answer runExact(const RunContext& run) {
  AnytimeSolver solver(run);
  RelaxationPlan(solver.table()).require();
  Answer answer = solver.follow(schedule::kExact);
  answer.fellShort = !answer.proved;
  return answer;
}

}  // namespace lamina
