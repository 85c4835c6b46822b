#include "app/cli/study.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/cli/console.h"
#include "engine/io/examples.h"
#include "engine/model/job.h"

namespace lamina {

Study::Study(const Request& request) {
  const Stopwatch stopwatch;
  open(request);
  readSeconds_ = stopwatch.seconds();
  Workspace& settings = project_.workspace;
  oldRunCount_ = settings.runs.size();
  for (const std::string& notice : settings.source.notices) printNotice(notice);

  settings.options = request.optionsFrom(settings.options);
  settings.options.start = request.start.empty() ? Clustering() : clusteringFrom(request.start).clustering;
  if (!request.truth.empty()) truth_ = clusteringFrom(request.truth);
  chooseEvidence(request);
  if (request.fits || settings.pendingFit) fit(request);
}

void Study::chooseEvidence(const Request& request) {
  Workspace& settings = project_.workspace;
  if (!broughtSettings_ || request.rule) {
    settings.evidence = defaultEvidence(network());
    settings.evidence.seed = settings.options.seed;
    settings.fit.reset();
    settings.pendingFit.reset();
  }
  settings.evidence = request.evidenceFrom(network(), settings.evidence);
  if (request.fits) return;
  if (const EvidenceRuleInfo& rule = describe(settings.evidence.rule);
      request.resolution && !rule.usesResolution) {
    printNotice("--resolution has no effect under " + std::string(rule.name) + " evidence.");
  }
  if (settings.evidence.neutralWeight != settings.evidence.usedNeutralWeight())
    printNotice("--neutral-weight has an effect only with --evidence signed.");
}

void Study::fit(const Request& request) {
  Workspace& settings = project_.workspace;
  const Evidence given = request.evidenceFrom(network(), {});
  if (given.neutralWeight > 0 || given.equalLayerTotals || given.ignoreAbsentNodes || given.neutralZeros) {
    printNotice(
        "Fitted evidence takes no notice of --neutral-weight, --neutral-zeros, --equal-layer-totals or "
        "--ignore-absent-nodes.");
  }
  const HeldSettings held = request.heldSettings(network(), settings.pendingFit.value_or(HeldSettings{}));
  const Fit& fit = settings.fit.emplace(
      fitEvidence(network(), settings.evidence, held, settings.options, Watch().control()));
  settings.pendingFit.reset();
  settings.evidence = fit.evidence;
}

void Study::open(const Request& request) {
  const std::vector<std::string>& inputs = request.inputs;
  const bool isExample = !request.example.empty();
  if (inputs.empty() && !isExample) throw InputError("name a file or folder to read, or an --example");
  const bool isWhole = isExample || std::any_of(inputs.begin(), inputs.end(), isProjectFile);
  if (isWhole && (inputs.size() != (isExample ? 0 : 1) || request.read != ReadOptions{})) {
    throw InputError("a project or an example is opened alone, without other inputs or reading flags");
  }
  Watch watch;
  if (isExample) {
    const std::vector<Example> all = examples();
    project_ = openExample(all[positionOfName(request.example, all, "example")]);
  } else if (isWhole) {
    project_ = loadProject(inputs[0], &watch.control());
  } else {
    ReadResult read = readNetwork(inputs, request.read, watch.control());
    project_.network = std::move(read.network);
    project_.workspace.source = {inputs, toArguments(request.read), std::move(read.notices)};
    guesses_ = std::move(read.guesses);
  }
  broughtSettings_ = isWhole;
}

const Instance& Study::instance(const Evidence& evidence) {
  if (instance_ && evidence == weighed_) return *instance_;
  instance_.reset();
  // After Ctrl-C in a fit, its groups are still an answer, and they need their weights.
  const std::optional<Fit>& fit = workspace().fit;
  instance_ = makeInstance(network(), evidence, fit && !fit->complete ? nullptr : &Watch().control());
  weighed_ = evidence;
  for (const std::string& notice : instance_->notices()) printNotice(notice);
  return *instance_;
}

ClusteringTable Study::clusteringFrom(const std::string& source) const {
  if (constexpr std::string_view kPrefix = "attribute:"; source.starts_with(kPrefix)) {
    const std::vector<Attribute>& attributes = network().attributes;
    const Attribute& attribute =
        attributes[positionOfName(source.substr(kPrefix.size()), attributes, "node attribute")];
    ClusteringTable table{.clustering = clusteringByAttribute(attribute),
                          .unlabelled = unlabelledNodes(attribute)};
    if (!table.unlabelled.empty()) {
      printNotice("Nodes without a value of \"" + attribute.name +
                  "\" are each alone: " + std::to_string(table.unlabelled.size()) + ".");
    }
    return table;
  }
  ClusteringTable table = readClustering(source, network());
  for (const std::string& notice : table.notices) printNotice(notice);
  return table;
}

Result Study::solve(const Evidence& evidence, const Options& options, const std::string& label,
                    RelaxationCache* cache) {
  const Instance& weighed = instance(evidence);
  Result result = lamina::solve(weighed, options, Watch(label).control(), cache);
  // Nothing here shows the distances, which take memory in the square of the nodes.
  if (result.relaxation) result.relaxation->metric.reset();
  return result;
}

void Study::add(Run run) {
  std::vector<std::string>& notices = run.result.notices;
  for (const std::string& notice : notices) printNotice(notice);
  const std::vector<std::string>& ofEvidence = instance(run.evidence).notices();
  notices.insert(notices.begin(), ofEvidence.begin(), ofEvidence.end());
  if (workspace().fit && sameWeights(workspace().fit->evidence, run.evidence)) run.fit = workspace().fit;
  project_.workspace.runs.push_back(std::move(run));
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
