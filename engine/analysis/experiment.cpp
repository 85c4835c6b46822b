#include "engine/analysis/experiment.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "engine/model/errors.h"
#include "engine/solve.h"

namespace lamina {
namespace {

constexpr std::array<std::string_view, 3> kSweepParameterNames{"p", "c", "resolution"};
constexpr int kMostSeeds = 10'000;

bool differOnlyInSeed(Options a, const Options& b) {
  a.seed = b.seed;
  return a == b;
}

void fillSummary(AlgorithmSummary& row, std::span<const Result> results, std::optional<double> lowerBound) {
  std::vector<double> objectives;
  std::vector<double> clusters;
  std::vector<double> groups;
  std::vector<double> loneNodes;
  std::vector<double> seconds;
  for (const std::size_t run : row.runs) {
    const Result& result = results[run];
    objectives.push_back(result.objective);
    clusters.push_back(clusterCount(result.clustering));
    groups.push_back(groupCount(result.clustering));
    loneNodes.push_back(loneNodeCount(result.clustering));
    seconds.push_back(result.seconds);
    if (result.objective < results[row.bestRun].objective) row.bestRun = run;
    if (result.status == Status::Stopped || result.status == Status::TimeLimit) ++row.cutShort;
  }
  row.objective = spreadOf(objectives);
  row.clusters = spreadOf(clusters);
  row.groups = spreadOf(groups);
  row.loneNodes = spreadOf(loneNodes);
  row.seconds = spreadOf(seconds);
  row.gap = Result{.objective = row.objective.mean, .lowerBound = lowerBound}.gap();
}

}  // namespace

Unsuited unsuitedBecause(const AlgorithmInfo& algorithm, const Instance& instance) {
  if (!algorithm.obeysConstraints && !instance.constraints().empty()) return Unsuited::Constraints;
  if (algorithm.designedFor != DesignedFor::AnyWeights && !instance.meetsProbabilityConstraint())
    return Unsuited::Weights;
  return algorithm.openEnded ? Unsuited::OpenEnded : Unsuited::No;
}

std::vector<std::string> applicableAlgorithms(const Instance& instance) {
  std::vector<std::string> names;
  for (const AlgorithmInfo& algorithm : algorithms()) {
    if (unsuitedBecause(algorithm, instance) == Unsuited::No) names.emplace_back(algorithm.name);
  }
  return names;
}

std::vector<Options> comparisonPlan(const std::vector<std::string>& algorithmNames, const Options& base,
                                    int seeds) {
  if (seeds < 1 || seeds > kMostSeeds) {
    throw InputError("the number of seeds must be from 1 to " + std::to_string(kMostSeeds));
  }
  std::vector<Options> plan;
  for (const std::string& name : algorithmNames) {
    const int repeats = algorithmNamed(name).randomised ? seeds : 1;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      Options& options = plan.emplace_back(base);
      options.algorithm = name;
      options.seed += repeat;
    }
  }
  return plan;
}

void appendNewPairs(std::vector<NodePair>& known, const std::vector<NodePair>& pairs) {
  std::set<std::pair<NodeId, NodeId>> seen;
  for (const NodePair& pair : known) seen.insert(std::minmax(pair.u, pair.v));
  for (const NodePair& pair : pairs) {
    if (seen.insert(std::minmax(pair.u, pair.v)).second) known.push_back(pair);
  }
}

Spread spreadOf(std::span<const double> values) {
  if (values.empty()) return {};
  // Measured from the first value, so that equal values give exactly that value and no deviation.
  const auto count = static_cast<double>(values.size());
  double shift = 0;
  for (const double value : values) shift += (value - values[0]) / count;
  Spread spread{.mean = values[0] + shift};
  double squares = 0;
  for (const double value : values) squares += (value - spread.mean) * (value - spread.mean);
  if (count > 1) spread.deviation = std::sqrt(squares / (count - 1));
  return spread;
}

Comparison summarise(std::span<const Result> results) {
  Comparison comparison;
  for (std::size_t run = 0; run < results.size(); ++run) {
    const Result& result = results[run];
    if (result.options.p != results[0].options.p) throw InputError("runs with different p do not compare");
    comparison.lowerBound = std::max(comparison.lowerBound, result.lowerBound);
    const auto row = std::find_if(comparison.rows.begin(), comparison.rows.end(), [&](const auto& other) {
      return differOnlyInSeed(results[other.runs[0]].options, result.options);
    });
    if (row != comparison.rows.end()) {
      row->runs.push_back(run);
    } else {
      comparison.rows.push_back({.algorithm = result.options.algorithm, .runs = {run}, .bestRun = run});
    }
  }
  for (AlgorithmSummary& row : comparison.rows) fillSummary(row, results, comparison.lowerBound);
  return comparison;
}

std::string_view sweepParameterName(SweepParameter parameter) {
  return kSweepParameterNames.at(static_cast<std::size_t>(parameter));
}

SweepParameter sweepParameterNamed(std::string_view name) {
  for (std::size_t index = 0; index < kSweepParameterNames.size(); ++index) {
    if (kSweepParameterNames[index] == name) return static_cast<SweepParameter>(index);
  }
  throw InputError("cannot sweep \"" + std::string(name) + "\"; choose from p, c, resolution");
}

std::vector<double> defaultSweepValues(SweepParameter parameter) {
  if (parameter == SweepParameter::P) return {1, 1.5, 2, 3, 5, 10, kInfinity};
  if (parameter == SweepParameter::C) return {2.01, 2.1, 2.25, 2.5, 3, 4, 6};
  return {0.125, 0.25, 0.5, 1, 2, 4, 8};
}

std::vector<SweepPoint> sweepPlan(SweepParameter parameter, std::span<const double> values,
                                  const Evidence& evidence, const Options& options) {
  if (parameter == SweepParameter::C && !algorithmNamed(options.algorithm).usesC) {
    throw InputError("the " + options.algorithm + " algorithm does not use c; region-growing does");
  }
  if (parameter == SweepParameter::Resolution && !describe(evidence.rule).usesResolution) {
    throw InputError(std::string(describe(evidence.rule).name) +
                     " evidence has no resolution; balanced and modularity evidence have");
  }
  std::vector<SweepPoint> plan;
  for (const double value : values) {
    SweepPoint point{value, evidence, options};
    if (parameter == SweepParameter::P) {
      point.options.p = value;
    } else if (parameter == SweepParameter::C) {
      point.options.c = value;
    } else if (std::isfinite(value) && value >= 0) {
      point.evidence.resolution = value;
    } else {
      throw InputError("the resolution must be a number of 0 or more");
    }
    point.options.validate();
    plan.push_back(std::move(point));
  }
  return plan;
}

}  // namespace lamina
