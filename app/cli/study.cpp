#include "app/cli/study.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/cli/console.h"
#include "engine/analysis/comparison.h"
#include "engine/io/examples.h"
#include "engine/model/job.h"

namespace lamina {

Study::Study(const Request& request) {
  const Stopwatch stopwatch;
  const bool bringsEvidence = open(request);
  readSeconds_ = stopwatch.seconds();
  Workspace& settings = project_.workspace;
  oldRunCount_ = settings.runs.size();
  for (const std::string& notice : settings.source.notices) printNotice(notice);

  settings.options = request.optionsFrom(settings.options);
  settings.options.start = request.start.empty() ? Clustering() : clusteringFrom(request.start);
  if (!bringsEvidence || request.rule) {
    settings.evidence = defaultEvidence(network());
    settings.evidence.seed = settings.options.seed;
  }
  settings.evidence = request.evidenceFrom(network(), settings.evidence);
  if (const EvidenceRuleInfo& rule = describe(settings.evidence.rule);
      request.resolution && !rule.usesResolution) {
    printNotice("--resolution has no effect under " + std::string(rule.name) + " evidence.");
  }
  if (settings.evidence.neutralWeight != settings.evidence.usedNeutralWeight())
    printNotice("--neutral-weight has an effect only with --evidence signed.");
  if (!request.truth.empty()) truth_ = clusteringFrom(request.truth);
}

bool Study::open(const Request& request) {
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
  return isWhole;
}

const Instance& Study::instance(const Evidence& evidence) {
  if (instance_ && evidence == weighed_) return *instance_;
  instance_.reset();
  instance_ = makeInstance(network(), evidence, &Watch().control());
  weighed_ = evidence;
  for (const std::string& notice : instance_->notices()) printNotice(notice);
  return *instance_;
}

Clustering Study::clusteringFrom(const std::string& source) const {
  if (constexpr std::string_view kPrefix = "attribute:"; source.starts_with(kPrefix)) {
    const std::vector<Attribute>& attributes = network().attributes;
    const Attribute& attribute =
        attributes[positionOfName(source.substr(kPrefix.size()), attributes, "node attribute")];
    if (const auto blank = std::count(attribute.values.begin(), attribute.values.end(), ""); blank > 0) {
      printNotice("Nodes without a value of \"" + attribute.name +
                  "\" are each alone: " + std::to_string(blank) + ".");
    }
    return clusteringByAttribute(attribute);
  }
  ClusteringTable table = readClustering(source, network());
  for (const std::string& notice : table.notices) printNotice(notice);
  return std::move(table.clustering);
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
  project_.workspace.runs.push_back(std::move(run));
}

std::vector<double> Study::agreement(const Run& run) const {
  if (truth_.empty()) return {};
  return {adjustedRandIndex(truth_, run.result.clustering),
          normalizedMutualInformation(truth_, run.result.clustering)};
}

void Study::addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const {
  if (truth_.empty()) return;
  table.header.insert(table.header.end(), {"ARI", "NMI"});
  for (std::size_t row = 0; row < runsOfRows.size(); ++row) {
    std::vector<double> rand;
    std::vector<double> information;
    for (const std::size_t run : runsOfRows[row]) {
      const std::vector<double> both = agreement(newRuns()[run]);
      rand.push_back(both[0]);
      information.push_back(both[1]);
    }
    table.rows[row].insert(table.rows[row].end(), {spreadOf(rand).mean, spreadOf(information).mean});
  }
}

Json Study::json(const Run& run) const {
  Json entry = runJson(network(), run, readSeconds_);
  const std::vector<std::string>& ofInput = workspace().source.notices;
  const Json input = ofInput;
  entry["notices"].insert(entry["notices"].begin(), input.begin(), input.end());
  if (const std::vector<double> both = agreement(run); !both.empty()) {
    entry["truth"] = {{"adjusted_rand_index", both[0]}, {"normalized_mutual_information", both[1]}};
  }
  return entry;
}

}  // namespace lamina
