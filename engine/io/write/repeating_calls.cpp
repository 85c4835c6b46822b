#include "engine/io/write/repeating_calls.h"

#include <algorithm>

#include "engine/io/write/json.h"
#include "engine/io/write/text.h"
#include "engine/run/plans.h"

namespace lamina {
namespace {

// With more pairs than this, the command names tables of them.
constexpr std::size_t kMostPairsInCommand = 200;
constexpr const char* kClusteringFile = "clustering.csv";

// Adds the flags of a plan to a call.
class CallWriter {
 public:
  CallWriter(Invocation& call, const Network& network, const RunPlan& plan)
      : call_(call), network_(network), plan_(plan) {}

  // All that comes before looking inside a group.
  void addFirstAnswer() {
    const bool isGroups = plan_.fitsFirst && plan_.given.empty();
    call_.command = isGroups ? "groups" : "solve";
    if (!plan_.given.empty()) addGivenClustering();
    if (plan_.fitsFirst) {
      if (!isGroups) add("--evidence", std::string(kFittedName));
      addHeldSettings(*plan_.fitsFirst);
    } else {
      addEvidence();
    }
    addChoiceOfLayers();
    addPairs();
    addSolver(isGroups ? groupsOptions() : Options{});
    const Questions& questions = plan_.questions;
    if (questions.groupCount) add("--clusters", std::to_string(*questions.groupCount));
    if (plan_.keepsResolution) add("--keep-resolution");
    if (questions.minSize > 0) add("--min-size", std::to_string(questions.minSize));
    if (questions.level) add("--level", std::to_string(*questions.level));
    for (const FollowUp& step : plan_.followUps) add("--then", spelled(step));
  }

  void addPolishAndQuestions() {
    const Questions& questions = plan_.questions;
    if (plan_.polish) add("--polish");
    if (questions.levels) add("--levels");
    if (questions.confidence) add("--confidence");
    if (!questions.byLayer) return;
    const ByLayerOptions& byLayer = *questions.byLayer;
    add("--by-layer");
    if (byLayer.ordered) add("--layer-order", *byLayer.ordered ? "ordered" : "unordered");
    for (const int layer : byLayer.order) add("--layer-order", nameOf(layer));
    if (byLayer.cost) add("--change-cost", exactNumber(*byLayer.cost));
  }

 private:
  void add(const std::string& flag, std::optional<std::string> value = std::nullopt) {
    call_.settings.push_back({flag, std::move(value)});
  }
  const std::string& nameOf(std::size_t layer) const { return network_.layers.at(layer).name; }
  static std::string nameOf(WeightScale scale) { return std::string(describe(scale).name); }

  void addGivenClustering() {
    call_.command = "evaluate";
    if (!plan_.files.given.empty()) return add("--clustering", plan_.files.given);
    add("--clustering", kClusteringFile);
    call_.caveats.push_back("No command finds a clustering that was given or edited by hand. Export it as " +
                            std::string(kClusteringFile) + ", from the run that scored it.");
  }

  void addHeldSettings(const HeldSettings& held) {
    if (held.resolution) add("--resolution", exactNumber(*held.resolution));
    if (held.scale) add("--weight-scale", nameOf(*held.scale));
    for (const auto& [layer, weight] : held.layerWeights)
      add("--layer-weight", nameOf(layer) + "=" + exactNumber(weight));
    for (const auto& [layer, scale] : held.layerScales)
      add("--layer-scale", nameOf(layer) + "=" + nameOf(scale));
  }

  void addEvidence() {
    const Evidence& evidence = plan_.evidence;
    const EvidenceRuleInfo& rule = describe(evidence.rule);
    add("--evidence", std::string(rule.name));
    if (rule.usesResolution) add("--resolution", exactNumber(evidence.resolution));
    if (evidence.usedNeutralWeight() > 0) add("--neutral-weight", exactNumber(evidence.neutralWeight));
    if (rule.usesSeed) add("--evidence-seed", std::to_string(evidence.seed));
    if (evidence.weightScale != WeightScale::Raw) add("--weight-scale", nameOf(evidence.weightScale));
    if (evidence.neutralZeros) add("--neutral-zeros");
    if (evidence.equalLayerTotals) add("--equal-layer-totals");
    if (evidence.ignoreAbsentNodes != defaultEvidence(network_).ignoreAbsentNodes)
      add(evidence.ignoreAbsentNodes ? "--ignore-absent-nodes" : "--ignore-absent-nodes=no");
    for (std::size_t index = 0; index < network_.layers.size(); ++index) {
      const LayerSetting layer = evidence.layer(index);
      if (layer.weight != 1) add("--layer-weight", nameOf(index) + "=" + exactNumber(layer.weight));
      if (layer.scale) add("--layer-scale", nameOf(index) + "=" + nameOf(*layer.scale));
    }
  }

  void addChoiceOfLayers() {
    for (std::size_t index = 0; index < network_.layers.size(); ++index) {
      if (!plan_.evidence.layer(index).included) add("--exclude-layer", nameOf(index));
      if (plan_.evidence.layer(index).negative) add("--negative-layer", nameOf(index));
    }
  }

  void addPairs() {
    const Constraints& pairs = plan_.evidence.constraints;
    const PlanFiles& files = plan_.files;
    if (!files.together.empty() || !files.apart.empty()) {
      for (const std::string& path : files.together) add("--together", path);
      for (const std::string& path : files.apart) add("--apart", path);
      return;
    }
    for (const auto& [name, side] : kSidesOfConstraints) {
      const std::string flag = std::string("--") + name;
      if (pairs.size() <= kMostPairsInCommand) {
        for (const auto& [u, v] : pairs.*side)
          add(flag + "-pair", network_.nodes[u] + "," + network_.nodes[v]);
      } else if (!(pairs.*side).empty()) {
        add(flag, std::string(name) + ".csv");
        call_.caveats.push_back(std::string(name) + ".csv must list the pairs to keep " + name +
                                ", one pair to a row.");
      }
    }
  }

  void addSolver(const Options& defaults) {
    const Options& options = plan_.options;
    const auto algorithm = std::ranges::find(algorithms(), options.algorithm, &AlgorithmInfo::name);
    const bool isKnown = algorithm != algorithms().end();
    add("--p", exactNumber(options.p));
    if (isKnown && (plan_.given.empty() || options.algorithm != defaults.algorithm))
      add("--algorithm", options.algorithm);
    if (isKnown && algorithm->usesC) add("--c", exactNumber(options.c));
    add("--seed", std::to_string(options.seed));
    if (options.threads != defaults.threads) add("--threads", std::to_string(options.threads));
    if (options.timeLimit) add("--time-limit", exactNumber(*options.timeLimit));
    if (options.effort != defaults.effort) add("--effort", std::string(effortName(options.effort)));
    if (options.tolerance != defaults.tolerance) add("--tolerance", exactNumber(options.tolerance));
    if (options.relaxation != defaults.relaxation)
      add("--relaxation", std::string(relaxationMethodName(options.relaxation)));
    if (!isKnown || !algorithm->usesStart || options.start.empty() || !plan_.given.empty()) return;
    const std::string start = plan_.files.start.empty() ? kClusteringFile : plan_.files.start;
    add("--start", start);
    call_.caveats.push_back(start + " must hold the clustering that this run began from.");
  }

  // It names what differs from the plan, since --then takes the rest from there.
  std::string spelled(const FollowUp& step) const {
    std::string text = "improve,algorithm=" + step.algorithm;
    if (step.algorithm == "local-search") text = "polish";
    if (step.level) text = "level=" + std::to_string(*step.level);
    if (!step.level && step.seed != plan_.options.seed) text += ",seed=" + std::to_string(step.seed);
    if (step.timeLimit != plan_.options.timeLimit)
      text += ",time-limit=" + (step.timeLimit ? exactNumber(*step.timeLimit) : "none");
    return text;
  }

  Invocation& call_;
  const Network& network_;
  const RunPlan& plan_;
};

void addCaveatsOfRun(Invocation& call, const Run& run, const RunPlan& plan) {
  const bool hasLimit =
      plan.options.timeLimit ||
      std::ranges::any_of(plan.followUps, [](const FollowUp& step) { return step.timeLimit.has_value(); });
  if (run.wasStopped) {
    call.caveats.emplace_back("This run was stopped by hand, so another may give a different answer.");
  } else if (hasLimit) {
    call.caveats.emplace_back("This run had a time limit, so another may give a different answer.");
  }
  if (!run.plan) {
    call.caveats.emplace_back(
        "This run has no record of how it was asked for, as with projects from earlier versions. The command "
        "has its settings, but not every step that it took, so it may give a different answer.");
  }
  if (plan.followsFit)
    call.caveats.emplace_back(
        "This run may have begun from the groups of its fit, which the command does not.");
}

// Appends the call that reads the network, without a command yet.
Invocation& addReadingCall(std::vector<Invocation>& calls, const Source& source) {
  Invocation call;
  for (const std::string& path : source.paths)
    call.inputs.push_back(path.starts_with('-') ? "./" + path : path);
  for (std::size_t at = 0; at + 1 < source.readFlags.size(); at += 2)
    call.settings.push_back({source.readFlags[at], source.readFlags[at + 1]});
  if (!calls.empty()) {
    call.inputs = {"lamina-inside-" + std::to_string(calls.size()) + ".lamina"};
    calls.back().settings.push_back({"--output", call.inputs[0]});
  } else if (source.paths.empty()) {
    call.inputs = {"project.lamina"};
    call.caveats.emplace_back("The network was not read from files. Save it as project.lamina.");
  }
  if (source.paths.empty()) call.settings.push_back({"--ignore-saved"});
  return calls.emplace_back(std::move(call));
}

}  // namespace

std::vector<Invocation> callsThatRepeat(const Network& network, const Source& source, const Run& run) {
  const RunPlan plan = likeliestPlanOf(run);
  std::vector<Invocation> calls = source.enclosing;
  const bool enclosingCallMakesIt =
      plan.looksInside && !calls.empty() && plan.followUps.empty() && !plan.questions.level;
  if (!enclosingCallMakesIt) CallWriter(addReadingCall(calls, source), network, plan).addFirstAnswer();
  CallWriter(calls.back(), network, plan).addPolishAndQuestions();
  addCaveatsOfRun(calls.back(), run, plan);
  return calls;
}

std::vector<Invocation> callsThatLookInside(const Network& network, const Source& source, const Run& run,
                                            ClusterId cluster) {
  const RunPlan plan = planOfParent(likeliestPlanOf(run));
  std::vector<Invocation> calls = source.enclosing;
  Invocation& call = addReadingCall(calls, source);
  CallWriter(call, network, plan).addFirstAnswer();
  call.settings.push_back({"--inside", std::to_string(cluster)});
  addCaveatsOfRun(call, run, plan);
  return calls;
}

}  // namespace lamina
