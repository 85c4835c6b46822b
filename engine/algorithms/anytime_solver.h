#pragma once

#include "engine/algorithms/run_context.h"
#include "engine/local_search/evolution.h"
#include "engine/model/objective_grid.h"
#include "engine/model/schedule.h"

namespace lamina {

/// One clustering and one bound, which stages improve in turn. A stage does nothing once they have met.
class AnytimeSolver {
 public:
  /// Finds a first answer.
  explicit AnytimeSolver(const RunContext& run);

  const PairTable& table() const { return table_; }
  Answer follow(std::span<const schedule::Stage> stages);

 private:
  static double affordableSteps(const Budget& budget, const Job& job);
  void search(const Budget& budget, Evolution::Method method);
  void tryRelaxation(const Budget& budget);
  void findBound(const Budget& budget);
  void prove(const Budget& budget);
  bool hasChanceOfProof(const schedule::Stage& stage) const;
  std::size_t openEdges() const;
  double objective() const { return evolution_.best().score.objective; }
  double gap() const { return objective() - std::max(bound_, likelyBound_.value_or(0)); }
  bool proved() const { return closed_ || grid_.proves(bound_, objective()); }
  bool over() const { return proved() || run_.job.shouldStop(); }
  double fixingCutoff() const;
  double boundGainThatPays(double bound) const;
  void raiseBound(double bound);
  void pack(double steps, const Job& job);
  void relax(const Budget& budget, const Job& job);
  void priceFlows(const Budget& budget, const Job& job);
  void boundBySpectrum(const Budget& budget, const Job& job);

  const RunContext& run_;
  PairTable table_;
  SearchSpace space_;
  ObjectiveGrid grid_;
  Evolution evolution_;
  double bound_;
  std::optional<double> likelyBound_;
  std::optional<Relaxation> relaxation_;
  DualSolution dual_;
  bool relaxed_ = false;
  bool closed_ = false;
  bool isUnformed_;
  double work_ = 0;  // Of all stages so far.
};

}  // namespace lamina
