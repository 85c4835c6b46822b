#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/evidence.h"
#include "engine/model/result.h"
#include "engine/solve.h"

// Planning several runs and summing them up, in the same way for the window and the command line.
namespace lamina {

/// What "compare all" runs: every algorithm that ends by itself and is designed for this instance's
/// weights, in the order of algorithms().
std::vector<std::string> applicableAlgorithms(const Instance& instance);
/// Why an algorithm is not among those. Only with constraints does it refuse to run.
enum class Unsuited { No, Weights, OpenEnded, Constraints };
Unsuited unsuitedBecause(const AlgorithmInfo& algorithm, const Instance& instance);

/// One run of each algorithm, or `seeds` runs from base.seed upwards if it is randomised.
/// Throws InputError for an unknown algorithm or fewer than one seed.
std::vector<Options> comparisonPlan(const std::vector<std::string>& algorithmNames, const Options& base,
                                    int seeds);

/// Appends those of `pairs` that `known` lacks, in either order.
void appendNewPairs(std::vector<NodePair>& known, const std::vector<NodePair>& pairs);

struct Spread {
  double mean = 0;
  double deviation = 0;  ///< The sample standard deviation; 0 for one value.

  bool operator==(const Spread&) const = default;
};

Spread spreadOf(std::span<const double> values);

/// One row of a table like the paper's.
struct AlgorithmSummary {
  std::string algorithm;
  std::vector<std::size_t> runs;  ///< Positions in the results.
  std::size_t bestRun = 0;        ///< The position of the one with the least objective.
  int cutShort = 0;               ///< How many were stopped or met the time limit.
  Spread objective;
  Spread clusters;
  Spread seconds;
  std::optional<double> gap;  ///< Of the mean objective above Comparison::lowerBound, as in Result::gap.
  Spread groups;              ///< The clusters of two nodes or more.
  Spread loneNodes;
};

struct Comparison {
  std::optional<double> lowerBound;  ///< The best that any of the runs proved.
  std::vector<AlgorithmSummary> rows;
};

/// Runs that differ only in their seed share a row; rows are in order of first appearance. The results
/// must come from one instance. Throws InputError if they differ in p.
Comparison summarise(std::span<const Result> results);

enum class SweepParameter { P, C, Resolution };

/// "p", "c" or "resolution".
std::string_view sweepParameterName(SweepParameter parameter);
/// Throws InputError for an unknown name.
SweepParameter sweepParameterNamed(std::string_view name);

/// Rising values that cover the useful range. Those of p end with infinity.
std::vector<double> defaultSweepValues(SweepParameter parameter);

/// The settings of one run of a sweep. Only a sweep of the resolution changes the evidence.
struct SweepPoint {
  double value = 0;
  Evidence evidence;
  Options options;
};

/// Throws InputError for a value out of range, or if the algorithm or rule does not use the parameter.
std::vector<SweepPoint> sweepPlan(SweepParameter parameter, std::span<const double> values,
                                  const Evidence& evidence, const Options& options);

}  // namespace lamina
