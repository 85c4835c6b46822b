#include "engine/study/study.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/io/examples.h"
#include "engine/model/job.h"

namespace lamina {

Input openInput(const Request& request, Control& control) {
  const std::vector<std::string>& paths = request.inputs;
  const bool isExample = !request.example.empty();
  if (paths.empty() && !isExample) throw InputError("name a file or folder to read, or an --example");
  if (!isExample && std::ranges::none_of(paths, isProjectFile))
    return inputOf(readNetwork(paths, request.read, control), paths, request.read);
  if (paths.size() != (isExample ? 0 : 1) || request.read != ReadOptions{})
    throw InputError("a project or an example is opened alone, without other inputs or reading flags");
  if (!isExample) return {.project = loadProject(paths[0], &control), .hasSettings = true};
  const std::vector<Example> all =
      request.exampleFolder.empty() ? examples() : examplesIn(request.exampleFolder);
  return {.project = openExample(all[positionOfName(request.example, all, "example")]), .hasSettings = true};
}

Input inputOf(ReadResult read, const std::vector<std::string>& paths, const ReadOptions& options) {
  Input input{.project = {std::move(read.network)}, .guesses = std::move(read.guesses)};
  input.project.workspace.source = {paths, toArguments(options), std::move(read.notices)};
  return input;
}

Study::Study(const Request& request, StudyHost& host, std::optional<Input> input)
    : request_(request), host_(host) {
  const Stopwatch stopwatch;
  if (input && (request.read != ReadOptions{} || !request.example.empty()))
    throw InputError("the network has been read already, so settings for reading cannot apply");
  if (!input) host_.watch({}, [&](Control& control) { input = openInput(request, control); });
  input_ = std::move(input).value_or(Input{});
  readSeconds_ = input_.seconds + stopwatch.seconds();
  Workspace& settings = input_.project.workspace;
  oldRunCount_ = settings.runs.size();
  for (const std::string& notice : settings.source.notices) host_.notice(notice);

  settings.options = request.optionsFrom(settings.options);
  settings.options.start = request.start.empty() ? Clustering() : clusteringFrom(request.start).clustering;
  if (!request.truth.empty()) truth_ = clusteringFrom(request.truth);
  questions_ = request.questionsAbout(network());
  chooseEvidence();
  if (request.fits || settings.pendingFit) fit();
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
  if (request_.fits) return;
  if (const EvidenceRuleInfo& rule = describe(settings.evidence.rule);
      request_.resolution && !rule.usesResolution)
    host_.notice("--resolution has no effect under " + std::string(rule.name) + " evidence.");
  if (settings.evidence.neutralWeight != settings.evidence.usedNeutralWeight())
    host_.notice("--neutral-weight has an effect only with --evidence signed.");
}

void Study::fit() {
  Workspace& settings = input_.project.workspace;
  Evidence given;
  for (const auto& change : request_.evidenceChanges) change(network(), given);
  if (given.neutralWeight > 0 || given.equalLayerTotals || given.ignoreAbsentNodes || given.neutralZeros) {
    host_.notice(
        "Fitted evidence takes no notice of --neutral-weight, --neutral-zeros, --equal-layer-totals or "
        "--ignore-absent-nodes.");
  }
  const HeldSettings held = request_.heldSettings(network(), settings.pendingFit.value_or(HeldSettings{}));
  host_.watch({}, [&](Control& control) {
    settings.evidence =
        settings.fit.emplace(fitEvidence(network(), settings.evidence, held, settings.options, control))
            .evidence;
  });
  settings.pendingFit.reset();
  fitted_ = true;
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
                              "\" are each alone: " + std::to_string(table.unlabelled.size()) + ".");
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

const Run& Study::perform(const RunPlan& plan, const std::string& label, RelaxationCache* cache) {
  Run run;
  host_.watch(label, [&](Control& control) {
    run = lamina::perform(network(), plan, control,
                          {[this](const Evidence& wanted) { return instance(wanted); }, cache});
  });
  return add(std::move(run));
}

const Run& Study::solve(const Evidence& evidence, const Options& options, const std::string& label,
                        RelaxationCache* cache) {
  return perform({evidence, options, {}, workspace().fit}, label, cache);
}

// The cluster is one of the answer that the other flags would give. Those that shape it apply only to that.
void Study::lookInside(ClusterId cluster) {
  Workspace& settings = input_.project.workspace;
  const Questions shaping{.groupCount = std::exchange(questions_.groupCount, {}),
                          .level = std::exchange(questions_.level, {}),
                          .minSize = questions_.minSize};
  const Run outer =
      perform({settings.evidence, settings.options, shaping, settings.fit, fitted_}, {}, nullptr);
  const std::vector<std::vector<NodeId>> members = clusterMembers(outer.result.clustering);
  if (cluster >= members.size())
    throw InputError("--inside: there is no cluster " + std::to_string(cluster) + " among " +
                     std::to_string(members.size()));
  input_.project = projectInside(network(), settings, outer, members[cluster]);
  host_.notice(input_.project.workspace.source.notices.back());
  oldRunCount_ = 0;
  instance_.reset();
  if (!request_.truth.empty()) truth_ = clusteringFrom(request_.truth);
  if (input_.project.workspace.pendingFit) fit();
}

const Run& Study::solve() {
  Workspace& settings = input_.project.workspace;
  if (!request_.start.empty() && !algorithmNamed(settings.options.algorithm).usesStart) {
    throw InputError("--start: the " + settings.options.algorithm +
                     " algorithm cannot start from a clustering; auto, local-search and exact can");
  }
  if (request_.inside) lookInside(*request_.inside);
  if (request_.polish && (questions_.minSize > 2 || questions_.level))
    throw InputError("--polish would undo --min-size and --level");
  const Questions ofFirst = request_.polish ? Questions{questions_.groupCount} : questions_;
  const Run& first =
      perform({settings.evidence, settings.options, ofFirst, settings.fit, fitted_}, {}, nullptr);
  const Options& options = first.result.options;
  // The number of groups may have called for another resolution.
  settings.evidence = first.evidence;
  if (first.fit) settings.fit = first.fit;
  if (!request_.polish || first.result.status == Status::Stopped) return first;

  Run polished;
  host_.watch({}, [&](Control& control) {
    polished = polish(instance(), first, options, control);
    answer(network(), questions_, polished, control);
  });
  polished.name = options.algorithm + ", polished";
  polished.result.seconds += first.result.seconds;
  return add(std::move(polished));
}

const Run& Study::evaluate() {
  const ClusteringTable given = clusteringFrom(request_.clustering);
  Run run{.name = request_.clusteringName.empty() ? request_.clustering : request_.clusteringName,
          .evidence = workspace().evidence,
          .result = lamina::evaluate(instance(), given.clustering, workspace().options.p),
          .unlabelled = given.unlabelled};
  if (const std::optional<Fit>& fit = workspace().fit; fit && sameWeights(fit->evidence, run.evidence))
    run.fit = fit;
  run.result.options.seed = workspace().options.seed;
  host_.watch({}, [&](Control& control) { answer(network(), questions_, run, control); });
  return add(std::move(run));
}

const Run& Study::add(Run run) {
  // Nothing here shows the distances, which take memory in the square of the nodes.
  if (run.result.relaxation) run.result.relaxation->metric.reset();
  std::vector<std::string>& notices = run.result.notices;
  for (const std::string& notice : notices) host_.notice(notice);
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
