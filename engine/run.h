#pragma once

#include <functional>
#include <map>

#include "engine/fit.h"
#include "engine/questions.h"
#include "engine/solve.h"

// A whole run as the window, the command line and Python make it.
namespace lamina {

/// A result with the evidence that it was made under, and what else was asked of it.
struct Run {
  std::string name;  ///< Empty to go by the algorithm's name.
  Evidence evidence;
  Result result;
  std::optional<Fit> fit;          ///< If `evidence` is what a fit chose.
  std::vector<NodeId> unlabelled;  ///< Of a given run: the nodes that its source had no group for.
  std::optional<Confidence> confidence;
  std::optional<LayerClusters> byLayer;
  /// Under constraints: the best objective found without them.
  std::optional<double> freeObjective;
  std::map<ClusterId, std::string> clusterNames;  ///< Those that the user has given.
  /// If they were asked for. One of them has the run's clustering.
  std::vector<Level> levels;
  /// As Questions had them.
  std::optional<int> wantedGroups;
  int minSize = 0;

  /// The position in `levels` of the run's own, or their number if there is none.
  std::size_t ownLevel() const;

  /// Whether the clustering came from elsewhere and was only scored.
  bool isGiven() const { return result.options.algorithm == "given"; }
  /// Null if the run is given, or was saved by a version with an algorithm that this one lacks.
  const AlgorithmInfo* algorithm() const;
};

/// What to find out beside the clusters.
struct Questions {
  /// Changes the resolution until there are this many groups, and merges or splits where none gives that. A
  /// lone node is no group, and nor is a crumb of under a twentieth of their mean size, which joins another.
  std::optional<int> groupCount;
  bool confidence = false;
  std::optional<ByLayerOptions> byLayer;
  bool levels = false;
  std::optional<int> level;  ///< Answers with this one of the levels, counted from 1.
  int minSize = 0;           ///< A smaller group joins another, or its nodes are left alone.

  bool operator==(const Questions&) const = default;
};

/// For callers that keep instances or relaxations between runs.
struct RunCaches {
  std::function<Instance(const Evidence&)> instance;  ///< Stands in for makeInstance.
  RelaxationCache* relaxations = nullptr;
};

/// All that one run is made from.
struct RunPlan {
  Evidence evidence;
  Options options;
  Questions questions;
  /// The fit that `evidence` began from. The run keeps it only if their weights are still the same.
  std::optional<Fit> fit;
  /// The fit was made for this run alone, and so has used some of its time.
  bool followsFit = false;
};

/// As the next, but after a stop request a run that follows its fit answers with the fit's groups.
Run perform(const Network& network, const RunPlan& plan, Control& control, const RunCaches& caches = {});

/// Solves, works out what any constraints cost, and answers the questions. `fit` is the one that chose
/// `evidence`, if one did. After a stop request the run has the best clusters so far, and a notice of what
/// was left unanswered. Throws as makeInstance and solve do.
Run perform(const Network& network, const Evidence& evidence, const Options& options,
            const Questions& questions, Control& control, const std::optional<Fit>& fit = std::nullopt,
            const RunCaches& caches = {});

/// The run of one of `origin`'s levels, with a bound of its own. Throws InputError if there is no such level.
Run runOfLevel(const Network& network, const Run& origin, std::size_t level, Control& control,
               const RunCaches& caches = {});

/// The same at once, without a bound.
Run scoredLevel(const Network& network, const Run& origin, std::size_t level, const RunCaches& caches = {});

/// Adds levels, confidence or clusters by layer to a run. Its number of groups stays. After a stop request it
/// adds a notice.
void answer(const Network& network, const Questions& questions, Run& run, Control& control);

/// What one result has proved is about the instance and p, so it holds for any other that shares them.
void adoptBound(Result& result, const Result& other);

/// Another run from the answer of `origin`, which it never makes worse, and whose bound it keeps. Of
/// `options` it takes all but p and the start. `instance` is that of `origin`.
Run improve(const Instance& instance, const Run& origin, Options options, Control& control);

/// improve() by local search.
Run polish(const Instance& instance, const Run& origin, Options options, Control& control);

/// How many clusters of a canonical clustering have two nodes or more.
int groupCount(const Clustering& clustering);

}  // namespace lamina
