#pragma once

#include <functional>
#include <memory>

#include "engine/model/job.h"
#include "engine/model/pair_table.h"
#include "engine/model/result.h"

namespace lamina {

class FirstOrderSolver;

struct RelaxationRequest {
  double p = kInfinity;
  double tolerance = 1e-4;
  RelaxationMethod method = RelaxationMethod::Auto;
  double work = kInfinity;  ///< Ends the first-order solver early, at the same point in every run.
  /// Gives a good clustering to start from. Called at most once; without it the start is all apart.
  std::function<Clustering()> hint;
};

struct SolvedRelaxation {
  Relaxation relaxation;
  double gap = 0;  ///< Above the tolerance if the job stopped or a solver reached its limits.
};

/// Solves the paper's (LP) and (CV) for one instance, and remembers the answers.
class RelaxationSolver {
 public:
  explicit RelaxationSolver(const Instance& instance);
  ~RelaxationSolver();

  const PairTable& table() const { return table_; }

  /// Throws TooLargeError before allocating. The answer is valid whenever the job stops.
  SolvedRelaxation solve(const RelaxationRequest& request, const Job& job);
  /// Frees what lets another p start from the last solution.
  void forgetWarmStart();

 private:
  struct Remembered {
    double p;
    RelaxationMethod method;
    SolvedRelaxation solved;
  };

  PairTable table_;
  std::unique_ptr<FirstOrderSolver> firstOrder_;
  std::vector<Remembered> remembered_;
};

}  // namespace lamina
