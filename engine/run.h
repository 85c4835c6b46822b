#pragma once

#include <functional>
#include <map>

#include "engine/fit.h"
#include "engine/model/requirements.h"
#include "engine/questions.h"
#include "engine/solve.h"

// A whole run, as the window, the command line and Python make it:
//
//   RunPlan -> validate -> fit -> search -> meet the requirements -> levels and questions -> finish -> Run
namespace lamina {

/// What to require of the groups, and what to find out beside them.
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

/// A run that is made from the answer of another, its *parent*, under that one's evidence and requirements.
struct FollowUp {
  /// If given, it is this one of the parent's levels, counted from 1. Otherwise it searches on.
  std::optional<int> level;
  std::string algorithm = "local-search";  ///< That of Polish. Any that can start from a clustering will do.
  std::uint64_t seed = 1;
  std::optional<double> timeLimit;  ///< Its own, which does not count towards its parent's.

  bool operator==(const FollowUp&) const = default;
};

/// Where a plan's clusterings and pairs were read, for the command that repeats it. Empty where they were
/// not.
struct PlanFiles {
  std::string start;
  std::string given;
  std::vector<std::string> together;  ///< These two only if they hold all of the pairs.
  std::vector<std::string> apart;

  bool operator==(const PlanFiles&) const = default;
};

/// All that one run is made from. Its parts are carried out in this order: the fit, the first answer, the
/// level of `questions`, the follow-ups, the polish and the other questions. One time limit, that of
/// `options`, covers all but the follow-ups.
struct RunPlan {
  Evidence evidence;
  Options options;
  Questions questions;
  /// An earlier fit that `evidence` began from. The run keeps it only if their weights are still the same.
  std::optional<Fit> fit;
  /// That fit was made for this run alone, and so has used some of its time.
  bool followsFit = false;
  /// If given, the run first fits the evidence, and keeps these settings.
  std::optional<HeldSettings> fitsFirst;
  /// The number of groups is met at the resolution of `evidence`, by merging and splitting alone.
  bool keepsResolution = false;
  /// If not empty, this clustering is the first answer, as it is.
  Clustering given;
  /// The plan of a follow-up is that of its parent, with one more of these.
  std::vector<FollowUp> followUps;
  bool polish = false;
  /// Its settings were handed down by the run in whose group it looks.
  bool looksInside = false;
  PlanFiles files;
};

/// A part of a run that gave nothing, although the run has its clusters.
struct Unanswered {
  enum class Part { Levels, Confidence, ByLayer, CostOfPairs, Level, Polish };
  enum class Reason { TimeLimit, Stopped, Failed };

  Part part = Part::Levels;
  Reason reason = Reason::Failed;
  std::string cause;  ///< Of a failure.

  bool operator==(const Unanswered&) const = default;
};

/// "levels", "confidence", "by-layer", "cost-of-pairs", "level" or "polish".
std::string_view partName(Unanswered::Part part);
/// "time-limit", "stopped" or "failed".
std::string_view reasonName(Unanswered::Reason reason);

/// A result with the evidence that it was made under, and what else was asked of it.
struct Run {
  std::string name;  ///< Empty to go by the algorithm's name.
  Evidence evidence;
  Result result;
  std::optional<Fit> fit;          ///< If `evidence` is what a fit chose.
  std::vector<NodeId> unlabelled;  ///< Of a given run: the nodes that its source had no group for.
  std::optional<Confidence> confidence;
  std::optional<LayerClusters> byLayer;
  /// Under constraints: the best objective found by breaking some, under the other requirements. It is the
  /// run's own if that gained nothing.
  std::optional<double> freeObjective;
  std::map<ClusterId, std::string> clusterNames;  ///< Those that the user has given.
  /// If they were asked for. One of them has the run's clustering.
  std::vector<Level> levels;
  /// As Questions had them.
  std::optional<int> wantedGroups;
  int minSize = 0;
  /// As it was asked for. A run from a project of format 3 or earlier has none, and nor have its follow-ups.
  std::shared_ptr<const RunPlan> plan;
  /// The user chose a level with another number of groups, which overrules `wantedGroups`.
  bool levelOverrulesCount = false;
  /// A stop request ended a part of it, or of a run that it follows.
  bool wasStopped = false;
  std::vector<Unanswered> unanswered;
  /// Those of the result's notices that say what holds of the run as it stands, and are written anew when it
  /// changes.
  std::vector<std::string> verdicts;
  /// By node: half of what each of its pairs costs, over all layers. They add up to the layers' total.
  std::vector<double> nodeDisagreements;

  /// The position in `levels` of the run's own, or their number if there is none.
  std::size_t ownLevel() const;
  /// What its clustering has to meet.
  Requirements requirements() const;

  /// Whether the clustering came from elsewhere and was only scored.
  bool isGiven() const { return result.options.algorithm == "given"; }
  /// Null if the run is given, or was saved by a version with an algorithm that this one lacks.
  const AlgorithmInfo* algorithm() const;
};

/// For callers that keep instances or relaxations between runs.
struct RunCaches {
  std::function<Instance(const Evidence&)> instance;  ///< Stands in for makeInstance.
  RelaxationCache* relaxations = nullptr;
};

/// Throws InputError for what is wrong with the plan on any network, or on this one. It takes no time.
void validate(const RunPlan& plan);
void validate(const RunPlan& plan, const Network& network);

/// Validates the plan and carries it out. After a stop request or at the time limit the run has the best
/// clusters so far, which meet its requirements. A question that is cut short or fails is listed as
/// unanswered. Throws as validate, makeInstance and solve do.
Run perform(const Network& network, const RunPlan& plan, Control& control, const RunCaches& caches = {});

/// The same for the plan of these parts. `fit` is the one that chose `evidence`, if one did.
Run perform(const Network& network, const Evidence& evidence, const Options& options,
            const Questions& questions, Control& control, const std::optional<Fit>& fit = std::nullopt,
            const RunCaches& caches = {});

/// Makes a run from the answer of `parent`. One that searches on is never worse than a parent that meets its
/// requirements, and keeps its bound. Throws InputError if there is no such level.
Run followUp(const Network& network, const Run& parent, const FollowUp& step, Control& control,
             const RunCaches& caches = {});

/// The follow-up that is one of `origin`'s levels, counted from 0, with a bound of its own.
Run runOfLevel(const Network& network, const Run& origin, std::size_t level, Control& control,
               const RunCaches& caches = {});

/// The same at once, without a bound.
Run scoredLevel(const Network& network, const Run& origin, std::size_t level, const RunCaches& caches = {});

/// The follow-up that searches on with `options`, of which it takes all but p and the start. `instance` is
/// that of `origin`.
Run improve(const Instance& instance, const Run& origin, Options options, Control& control);

/// improve() by local search.
Run polish(const Instance& instance, const Run& origin, Options options, Control& control);

/// Adds levels, confidence or clusters by layer to a run, within the time limit if there is one. Its clusters
/// stay. Throws InputError, before any work, for a question that cannot be asked of it.
void answer(const Network& network, const Questions& questions, Run& run, Control& control);
void answer(const Network& network, const Questions& questions, Run& run, Control& control,
            std::optional<double> timeLimit);

/// What one result has proved is about the instance and p, so it holds for any other that shares them and
/// keeps the instance's pairs.
void adoptBound(Result& result, const Result& other);

}  // namespace lamina
