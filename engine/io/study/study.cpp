#include "engine/io/study/study.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/io/examples.h"
#include "engine/model/job.h"

namespace lamina {

Study::Study(const Request& request, StudyHost& host, std::optional<Network> network)
    : request_(request), host_(host) {
  const Stopwatch stopwatch;
  if (network) {
    if (request.read != ReadOptions{}) throw InputError("settings for reading apply only to files");
    project_.network = std::move(*network);
  } else {
    open();
  }
  readSeconds_ = stopwatch.seconds();
  Workspace& settings = project_.workspace;
  oldRunCount_ = settings.runs.size();
  for (const std::string& notice : settings.source.notices) host_.notice(notice);

  settings.options = request.optionsFrom(settings.options);
  settings.options.start = request.start.empty() ? Clustering() : clusteringFrom(request.start).clustering;
  if (!request.truth.empty()) truth_ = clusteringFrom(request.truth);
  chooseEvidence();
  if (request.fits || settings.pendingFit) fit();
}

void Study::open() {
  const std::vector<std::string>& inputs = request_.inputs;
  const bool isExample = !request_.example.empty();
  if (inputs.empty() && !isExample) throw InputError("name a file or folder to read, or an --example");
  broughtSettings_ = isExample || std::any_of(inputs.begin(), inputs.end(), isProjectFile);
  if (broughtSettings_ && (inputs.size() != (isExample ? 0 : 1) || request_.read != ReadOptions{})) {
    throw InputError("a project or an example is opened alone, without other inputs or reading flags");
  }
  host_.watch({}, [&](Control& control) {
    if (isExample) {
      const std::vector<Example> all = examples();
      project_ = openExample(all[positionOfName(request_.example, all, "example")]);
    } else if (broughtSettings_) {
      project_ = loadProject(inputs[0], &control);
    } else {
      ReadResult read = readNetwork(inputs, request_.read, control);
      project_.network = std::move(read.network);
      project_.workspace.source = {inputs, toArguments(request_.read), std::move(read.notices)};
      guesses_ = std::move(read.guesses);
    }
  });
}

void Study::chooseEvidence() {
  Workspace& settings = project_.workspace;
  if (!broughtSettings_ || request_.rule) {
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
  Workspace& settings = project_.workspace;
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

std::optional<Fit> Study::fitOf(const Evidence& evidence) const {
  const std::optional<Fit>& fit = workspace().fit;
  return fit && sameWeights(fit->evidence, evidence) ? fit : std::nullopt;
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
  ClusteringTable table;
  if (constexpr std::string_view kPrefix = "attribute:"; source.starts_with(kPrefix)) {
    const std::vector<Attribute>& attributes = network().attributes;
    const Attribute& attribute =
        attributes[positionOfName(source.substr(kPrefix.size()), attributes, "node attribute")];
    table = {.clustering = clusteringByAttribute(attribute), .unlabelled = unlabelledNodes(attribute)};
    if (!table.unlabelled.empty()) {
      table.notices.push_back("Nodes without a value of \"" + attribute.name +
                              "\" are each alone: " + std::to_string(table.unlabelled.size()) + ".");
    }
  } else {
    table = readClustering(source, network());
  }
  for (const std::string& notice : table.notices) host_.notice(notice);
  return table;
}

Run Study::perform(const Evidence& evidence, const Options& options, const Questions& questions,
                   const std::string& label, RelaxationCache* cache) {
  Run run;
  host_.watch(label, [&](Control& control) {
    const RunCaches caches{[this](const Evidence& wanted) { return instance(wanted); }, cache};
    run = lamina::perform(network(), evidence, options, questions, control, fitOf(evidence), caches);
  });
  return run;
}

const Run& Study::solve(const Evidence& evidence, const Options& options, const std::string& label,
                        RelaxationCache* cache) {
  return add(perform(evidence, options, {}, label, cache));
}

const Run& Study::solve() {
  Workspace& settings = project_.workspace;
  if (!request_.start.empty() && !algorithmNamed(settings.options.algorithm).usesStart) {
    throw InputError("--start: the " + settings.options.algorithm +
                     " algorithm cannot start from a clustering; auto, local-search and exact can");
  }
  const Options options =
      fitted_ && settings.fit ? settings.fit->continuing(settings.options) : settings.options;
  const Questions ofFirst = request_.polish ? Questions{request_.questions.groupCount} : request_.questions;
  const Run& first = add(perform(settings.evidence, options, ofFirst, {}, nullptr));
  // The number of groups may have called for another resolution.
  settings.evidence = first.evidence;
  if (first.fit) settings.fit = first.fit;
  if (!request_.polish || first.result.status == Status::Stopped) return first;

  Run polished;
  host_.watch({}, [&](Control& control) {
    polished = polish(instance(), first, options, control);
    answer(network(), request_.questions, polished, control);
  });
  polished.name = options.algorithm + ", polished";
  polished.result.seconds += first.result.seconds;
  return add(std::move(polished));
}

const Run& Study::evaluate() {
  const ClusteringTable given = clusteringFrom(request_.clustering);
  Run run{.name = request_.clustering,
          .evidence = workspace().evidence,
          .result = lamina::evaluate(instance(), given.clustering, workspace().options.p),
          .fit = fitOf(workspace().evidence),
          .unlabelled = given.unlabelled};
  run.result.options.seed = workspace().options.seed;
  host_.watch({}, [&](Control& control) { answer(network(), request_.questions, run, control); });
  return add(std::move(run));
}

const Run& Study::add(Run run) {
  // Nothing here shows the distances, which take memory in the square of the nodes.
  if (run.result.relaxation) run.result.relaxation->metric.reset();
  std::vector<std::string>& notices = run.result.notices;
  for (const std::string& notice : notices) host_.notice(notice);
  const std::vector<std::string>& ofEvidence = instance(run.evidence).notices();
  notices.insert(notices.begin(), ofEvidence.begin(), ofEvidence.end());
  return project_.workspace.runs.emplace_back(std::move(run));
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
