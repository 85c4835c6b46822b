#pragma once

#include <algorithm>
#include <vector>

#include "engine/model/norm.h"
#include "engine/model/workers.h"

namespace lamina {

/// The paper's Algorithm 2, for its Problem 2: among candidates in a metric space, find one whose
/// distances to `pointCount` given points have a small p-norm.
///
/// closestCandidate(l) solves Problem 3 for point l within a ratio α, and distances(candidate) gives the
/// metric's distance to every point. The answer is then within α + 2 of the best.
template <typename Candidate, typename Solver, typename Distances>
Candidate mostRepresentative(int pointCount, double p, const Solver& closestCandidate,
                             const Distances& distances, Workers& workers) {
  std::vector<Candidate> candidates(pointCount);
  std::vector<double> norms(pointCount);
  workers.run(pointCount, [&](int point, int /*thread*/) {
    candidates[point] = closestCandidate(point);
    norms[point] = norm(distances(candidates[point]), p);
  });
  return std::move(candidates[std::min_element(norms.begin(), norms.end()) - norms.begin()]);
}

}  // namespace lamina
