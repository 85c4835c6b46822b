#pragma once

#include "engine/algorithms/run_context.h"
#include "engine/model/objective_grid.h"
#include "engine/search/evolution.h"

namespace lamina {

/// What one stage may take. With a time limit, it also ends when its share of the time left is used.
struct Effort {
  double budget = kInfinity;  ///< As work.h counts it.
  double shareOfTime = 1;
  /// It ends when this many rounds, and the later half of its work, have gained too little. 0 never asks.
  std::size_t patience = 0;
};

/// One clustering and one bound, which stages improve in turn. A stage does nothing once they have met.
class Campaign {
 public:
  /// Finds a first answer.
  explicit Campaign(const RunContext& run);

  void search(const Effort& effort);
  /// By the relaxation if the effort buys enough rounds of it, and otherwise by packing, flows and the
  /// spectrum.
  void findBound(const Effort& effort);
  void prove(const Effort& effort);
  Answer finish();

  const SearchSpace& space() const { return space_; }
  double workOfPass() const { return evolution_.workOfPass(); }
  /// Of all stages so far.
  double work() const { return work_; }
  /// The share of the avoidable objective that the bound leaves open.
  double openShare() const;
  /// How many edges the bound leaves undecided.
  std::size_t openEdges() const;

 private:
  double objective() const { return evolution_.best().score.objective; }
  double gap() const { return objective() - std::max(bound_, likelyBound_.value_or(0)); }
  bool proved() const { return closed_ || grid_.proves(bound_, objective()); }
  bool over() const { return proved() || run_.job.shouldStop(); }
  double fixingCutoff() const;
  double boundGainThatPays(double bound) const;
  void raiseBound(double bound);
  void pack(double budget, const Job& job);
  void relax(const Effort& effort, const Job& job);
  void priceFlows(const Effort& effort, const Job& job);
  void boundBySpectrum(const Job& job);

  const RunContext& run_;
  PairTable table_;
  SearchSpace space_;
  ObjectiveGrid grid_;
  Evolution evolution_;
  double bound_;
  std::optional<double> likelyBound_;
  std::optional<Relaxation> relaxation_;
  DualSolution dual_;
  bool closed_ = false;
  double work_ = 0;
};

}  // namespace lamina
