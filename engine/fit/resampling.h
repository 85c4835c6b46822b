#pragma once

#include <functional>
#include <map>

#include "engine/local_search/summed_graph.h"
#include "engine/model/evidence.h"
#include "engine/model/random.h"

namespace lamina {

/// How often each observation counts in a repeat of the study, or in a part of it.
struct Draw {
  enum class Pairs { Resampled, Seen, HeldOut };

  std::vector<double> counts;  ///< By observation, for all but pairs.
  Pairs pairs = Pairs::Resampled;
  std::uint64_t salt = 0;  ///< A pair's count or fold follows from this and its nodes.
  int fold = 0;
};

/// The independent observations of a network's layers, and the summed graphs that draws of them give.
class Resampler {
 public:
  static constexpr int kFolds = 10;

  /// Adds the layers that the evidence includes.
  using Weigh = std::function<void(const Network&, const Evidence&, GraphSum&)>;
  /// Neighbouring moments of a signal are alike. Either they are drawn in stretches, or each is reduced to
  /// what is new in it.
  enum class Signals { InStretches, AsInnovations };

  /// It leaves out the layers that have no weight. The network must outlive it.
  Resampler(const Network& network, const Evidence& evidence, Signals signals, Weigh weigh);

  /// Observations drawn with replacement, whose counts are 1 on average.
  Draw bootstrap(Random& random) const;
  /// The observations outside a fold, and those in it. One salt deals them into the same folds.
  std::pair<Draw, Draw> split(std::uint64_t salt, int fold) const;

  LevelGraph graphOf(const Draw& draw) const;
  /// Of all observations, each once.
  LevelGraph whole() const;

  /// Such as "120 gatherings".
  std::string description() const;
  /// About how many steps graphOf takes to work out edges from observations.
  double stepsOfDraw() const { return stepsOfDraw_; }

 private:
  // The listed observations [first, end) of a layer, which are drawn together.
  struct Unit {
    int layer;
    std::size_t first;
    std::size_t end;
  };

  const Observations& observationsOf(int layer) const;
  void addUnits(int layer, Signals signals);
  LevelGraph pairsOf(const Draw& draw) const;
  LevelGraph withUnits(LevelGraph pairs, const std::vector<double>& counts) const;

  const Network& network_;
  Evidence ofUnits_;  // Includes only the layers that have units.
  Weigh weigh_;
  std::vector<Unit> units_;
  std::map<int, Observations> innovations_;
  LevelGraph pairs_;  // The sum of the other layers.
  std::vector<double> chargesOfPairs_;
  double stepsOfDraw_ = 0;
};

}  // namespace lamina
