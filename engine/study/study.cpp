#include "engine/study/study.h"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/io/examples.h"
#include "engine/model/job.h"
#include "engine/run/series.h"
#include "engine/study/inside.h"
#include "engine/study/outputs.h"
#include "engine/study/request_plan.h"

namespace lamina {

Input openInput(const Request& request, Control& control) {
  const std::vector<std::string>& paths = request.inputs;
  const bool isExample = !request.example.empty();
  if (paths.empty() && !isExample) throw InputError("name a file or folder to read, or an --example");
  if (!isExample && std::ranges::none_of(paths, isProjectFile))
    return inputOf(readNetwork(paths, request.read, control), paths, request.read);
  if (paths.size() != (isExample ? 0 : 1) || request.read != ReadOptions{})
    throw InputError("a project or an example is opened alone, without other inputs or reading flags");
  if (!isExample) {
    Input input{.project = loadProject(paths[0], &control), .hasSettings = true};
    input.project.workspace.source.files = {std::filesystem::absolute(paths[0])};
    return input;
  }
  const std::vector<Example> all =
      request.exampleFolder.empty() ? examples() : examplesIn(request.exampleFolder);
  return {.project = openExample(all[positionOfName(request.example, all, "example")]), .hasSettings = true};
}

Input inputOf(ReadResult read, const std::vector<std::string>& paths, const ReadOptions& options) {
  Input input{.project = {std::move(read.network)}, .guesses = std::move(read.guesses)};
  input.project.workspace.source = sourceOf(read, paths, options);
  return input;
}

Study::Study(const Request& request, StudyHost& host, std::optional<Input> input)
    : request_(request), host_(host) {
  validate(request);
  const Stopwatch stopwatch;
  if (input && (request.read != ReadOptions{} || !request.example.empty()))
    throw InputError("the network has been read already, so settings for reading cannot apply");
  if (!input) host_.watch({}, [&](Control& control) { input = openInput(request, control); });
  input_ = std::move(input).value_or(Input{});
  readSeconds_ = input_.seconds + stopwatch.seconds();
  Workspace& settings = input_.project.workspace;
  oldRunCount_ = settings.runs.size();
  checkOutputsAgainst(request, settings.source.files);
  std::ranges::move(tablesReadBy(request), std::back_inserter(settings.source.files));
  for (const std::string& notice : settings.source.notices) host_.notice(notice);
  chooseSettings();
  if (!request.truth.empty()) truth_ = clusteringFrom(request.truth);
}

void Study::chooseSettings() {
  Workspace& settings = input_.project.workspace;
  if (request_.ignoresSaved) {
    settings = {
        .source = std::move(settings.source), .runs = std::move(settings.runs), .view = settings.view};
    input_.hasSettings = false;
  }
  settings.options = request_.optionsFrom(settings.options);
  settings.options.start = request_.start.empty() ? Clustering() : clusteringFrom(request_.start).clustering;
  chooseEvidence();
  mentionIdleSettings();
  if (request_.questions.groupCount) settings.groupCount = request_.questions.groupCount;
  if (request_.questions.minSize > 0) settings.minSize = request_.questions.minSize;
}

void Study::chooseEvidence() {
  Workspace& settings = input_.project.workspace;
  if (!input_.hasSettings || request_.rule) {
    Constraints known = std::move(settings.evidence.constraints);
    settings.evidence = defaultEvidence(network());
    settings.evidence.seed = settings.options.seed;
    settings.evidence.constraints = std::move(known);
    settings.fit.reset();
    settings.pendingFit.reset();
  }
  settings.evidence = request_.evidenceFrom(network(), settings.evidence);
  Constraints& pairs = settings.evidence.constraints;
  tablesHoldAllPairs_ = pairs.empty() && request_.namedPairs[0].empty() && request_.namedPairs[1].empty();
  pairs = request_.pairsFrom(network(), pairs);
}

void Study::mentionIdleSettings() const {
  const Workspace& settings = workspace();
  if (settings.groupCount && !request_.questions.groupCount)
    host_.notice("The project's number of groups applies here only with --clusters " +
                 std::to_string(*settings.groupCount) + ".");
  if (settings.minSize > 2 && request_.questions.minSize == 0)
    host_.notice("The project's least size applies here only with --min-size " +
                 std::to_string(settings.minSize) + ".");
  if (request_.fits || settings.pendingFit) {
    Evidence given;
    for (const auto& change : request_.evidenceChanges) change(network(), given);
    if (given.neutralWeight > 0 || given.equalLayerTotals || given.ignoreAbsentNodes || given.neutralZeros) {
      host_.notice(
          "Fitted evidence takes no notice of --neutral-weight, --neutral-zeros, --equal-layer-totals or "
          "--ignore-absent-nodes.");
    }
    return;
  }
  if (const EvidenceRuleInfo& rule = describe(settings.evidence.rule);
      request_.resolution && !rule.usesResolution)
    host_.notice("--resolution has no effect under " + std::string(rule.name) + " evidence.");
  if (settings.evidence.neutralWeight != settings.evidence.usedNeutralWeight())
    host_.notice("--neutral-weight has an effect only with --evidence signed.");
}

RunPlan Study::plan() const {
  RunPlan asked = planOf(request_, network(), workspace());
  if (tablesHoldAllPairs_) {
    asked.files.together = request_.pairTables[0];
    asked.files.apart = request_.pairTables[1];
  }
  return asked;
}

// It is not stopped: a run that is, even in its fit, still has an answer to score.
const Instance& Study::instance(const Evidence& evidence) {
  if (instance_ && evidence == weighed_) return *instance_;
  instance_.reset();
  const Instance& made = instance_.emplace(makeInstance(network(), evidence));
  weighed_ = evidence;
  for (const std::string& notice : made.notices()) host_.notice(notice);
  return made;
}

ClusteringTable Study::clusteringFrom(const std::string& source) const {
  const auto tableOf = [](const Attribute& attribute) {
    ClusteringTable table{.clustering = clusteringByAttribute(attribute),
                          .unlabelled = unlabelledNodes(attribute)};
    if (!table.unlabelled.empty()) {
      table.notices.push_back("Nodes without a value of \"" + attribute.name +
                              "\" are lone nodes: " + std::to_string(table.unlabelled.size()) + ".");
    }
    return table;
  };
  ClusteringTable table;
  if (const auto held = request_.heldClusterings.find(source); held != request_.heldClusterings.end()) {
    Attribute labels{source};
    for (const std::string& node : network().nodes)
      labels.values.push_back(held->second.contains(node) ? std::to_string(held->second.at(node)) : "");
    table = tableOf(labels);
  } else if (constexpr std::string_view kPrefix = "attribute:"; source.starts_with(kPrefix)) {
    const std::vector<Attribute>& attributes = network().attributes;
    table = tableOf(attributes[positionOfName(source.substr(kPrefix.size()), attributes, "node attribute")]);
  } else {
    table = readClustering(source, network());
  }
  for (const std::string& notice : table.notices) host_.notice(notice);
  return table;
}

Performance Study::perform(const RunPlan& plan, Deadline& deadline, const std::string& label,
                           RelaxationCache* cache) {
  validate(plan, network());
  const RunCaches caches{[this](const Evidence& wanted) { return instance(wanted); }, cache};
  Performance made;
  host_.watch(label, [&](Control& control) {
    Workshop shop(network(), deadline, control, caches);
    made = lamina::perform(plan, shop, caches);
  });
  if (made.run.wasStopped && !made.run.result.hasAnswer) throw Cancelled();
  return made;
}

// Makes the nodes of that cluster the network, and returns the plan for them.
RunPlan Study::lookInside(const RunPlan& whole, ClusterId cluster, Deadline& deadline) {
  const Run outer = perform(outerPartOf(whole), deadline, {}, nullptr).run;
  if (outer.wasStopped) throw Cancelled();
  report(outer);
  input_.project = projectInside(network(), workspace().source, workspace().options, outer, cluster);
  input_.project.workspace.groupCount.reset();
  for (const std::string& notice : workspace().source.notices) host_.notice(notice);
  oldRunCount_ = 0;
  instance_.reset();
  if (!request_.truth.empty()) truth_ = clusteringFrom(request_.truth);
  return innerPartOf(whole, workspace());
}

const Run& Study::run() {
  RunPlan asked = plan();
  ClusteringTable given;
  if (!request_.clustering.empty()) given = clusteringFrom(request_.clustering);
  asked.given = given.clustering;
  validate(asked, network());

  Deadline deadline(asked.options.timeLimit);
  if (request_.inside) {
    deadline.expect(outerPartOf(asked));
    deadline.expect(innerPartOf(asked, {.evidence = asked.evidence, .pendingFit = asked.fitsFirst}));
    asked = lookInside(asked, *request_.inside, deadline);
  } else {
    deadline.expect(asked);
  }
  auto [made, beforePolish] = perform(asked, deadline, {}, nullptr);
  if (made.isGiven()) {
    made.name = request_.clusteringName.empty() ? request_.clustering : request_.clusteringName;
    made.unlabelled = std::move(given.unlabelled);
  }
  // The fit, the number of groups or a level may have changed the evidence.
  Workspace& settings = input_.project.workspace;
  settings.evidence = made.evidence;
  if (made.fit) settings.fit = made.fit;
  settings.pendingFit.reset();
  if (beforePolish) add(std::move(*beforePolish));
  report(made);
  return add(std::move(made));
}

RunPlan Study::settle() {
  RunPlan base = plan();
  host_.watch({}, [&](Control& control) { base = settledBase(network(), base, control); });
  Workspace& settings = input_.project.workspace;
  settings.evidence = base.evidence;
  settings.fit = base.fit;
  settings.pendingFit.reset();
  return base;
}

const Run& Study::run(const RunPlan& plan, const std::string& label, RelaxationCache* cache) {
  Deadline deadline(plan.options.timeLimit);
  deadline.expect(plan);
  Run made = perform(plan, deadline, label, cache).run;
  report(made);
  return add(std::move(made));
}

void Study::report(const Run& run) const {
  for (const std::string& notice : run.result.notices) host_.notice(notice);
}

const Run& Study::add(Run run) {
  // Nothing here shows the distances, which take memory in the square of the nodes.
  if (run.result.relaxation) run.result.relaxation->metric.reset();
  std::vector<std::string>& notices = run.result.notices;
  const std::vector<std::string>& ofEvidence = instance(run.evidence).notices();
  notices.insert(notices.begin(), ofEvidence.begin(), ofEvidence.end());
  return input_.project.workspace.runs.emplace_back(std::move(run));
}

std::vector<Agreement> Study::agreements(const Run& run) const {
  if (truth_.clustering.empty()) return {};
  std::vector<Agreement> all{agreement(truth_.clustering, run.result.clustering)};
  if (!truth_.unlabelled.empty())
    all.push_back(agreement(truth_.clustering, run.result.clustering, truth_.unlabelled));
  return all;
}

void Study::addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const {
  if (truth_.clustering.empty()) return;
  table.header.insert(table.header.end(), {"ARI", "NMI"});
  if (!truth_.unlabelled.empty()) table.header.insert(table.header.end(), {"ARI, labelled", "NMI, labelled"});
  for (std::size_t row = 0; row < runsOfRows.size(); ++row) {
    std::vector<std::vector<double>> columns(truth_.unlabelled.empty() ? 2 : 4);
    for (const std::size_t run : runsOfRows[row]) {
      auto column = columns.begin();
      for (const Agreement& found : agreements(newRuns()[run])) {
        (column++)->push_back(found.adjustedRand);
        (column++)->push_back(found.mutualInformation);
      }
    }
    for (const std::vector<double>& column : columns) table.rows[row].emplace_back(spreadOf(column).mean);
  }
}

Json Study::json(const Run& run) const {
  Json entry = runJson(network(), run, readSeconds_);
  const std::vector<std::string>& ofInput = workspace().source.notices;
  const Json input = ofInput;
  entry["notices"].insert(entry["notices"].begin(), input.begin(), input.end());
  if (const std::vector<Agreement> found = agreements(run); !found.empty()) {
    const auto json = [](const Agreement& over) {
      return Json{{"adjusted_rand_index", over.adjustedRand},
                  {"normalized_mutual_information", over.mutualInformation},
                  {"nodes", over.nodes}};
    };
    entry["truth"] = json(found.front());
    entry["truth"]["labelled"] = json(found.back());
  }
  return entry;
}

}  // namespace lamina
