// groups, solve and evaluate: the commands that end with one clustering.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/study.h"
#include "engine/io/write/report.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/text.h"

namespace lamina {
namespace {

constexpr std::size_t kMostPrintedClusters = 20;
constexpr std::size_t kMostPrintedNames = 8;

void writeRunText(std::ostream& out, const Study& study, const Instance& instance, const Run& run) {
  const Result& result = run.result;
  out << terminalEscaped(headline(study.network(), run)) << "\n\n"
      << terminalEscaped(run.name.empty() ? result.options.algorithm : run.name)
      << ", p = " << exactNumber(result.options.p) << ", "
      << (run.fit ? kFittedName : describe(run.evidence.rule).name) << " evidence";
  if (!run.isGiven()) out << ", " << roundedNumber(result.seconds + (run.fit ? run.fit->seconds : 0)) << " s";
  out << "\nObjective " << roundedNumber(result.objective);
  if (result.lowerBound) out << ", lower bound " << roundedDown(*result.lowerBound);
  out << '\n';
  if (!result.guarantee.text.empty()) out << result.guarantee.text << '\n';
  for (const Agreement& found : study.agreements(run)) {
    out << (found.nodes == instance.nodeCount() ? "Against the truth"
                                                : "Over its " + countText(found.nodes, "labelled node"))
        << ": adjusted Rand index " << roundedNumber(found.adjustedRand) << ", NMI "
        << roundedNumber(found.mutualInformation) << '\n';
  }
  if (run.fit) {
    out << '\n';
    for (const std::string& sentence : run.fit->account) out << terminalEscaped(sentence) << '\n';
  }
  Table members = memberTable(study.network(), result.clustering, kMostPrintedNames);
  const bool shortened = members.rows.size() > kMostPrintedClusters;
  if (shortened) members.rows.resize(kMostPrintedClusters);
  out << '\n'
      << tableText(layerTable(study.network(), instance, run), TableFormat::Text) << '\n'
      << tableText(members, TableFormat::Text);
  if (shortened) out << "These are the largest. --output clusters.csv writes them all.\n";
}

FlagGroup runOutputFlags(Request& request) {
  FlagGroup group =
      outputFlags(request,
                  "Write the node,cluster table (.csv, .tsv, .tex, .txt), the result (.json), the "
                  "network with its clusters (.graphml, .gexf), a report (.html) or a project (.lamina).");
  group.flags.insert(group.flags.begin() + 1,
                     {{"--layer-table", "FILE", "Write each layer's disagreement: .csv, .tsv, .tex or .txt.",
                       storeText(request.layerTable)},
                      truthFlag(request)});
  return group;
}

void checkRunOutputs(const Request& request) {
  checkOutputs(request, tableExtensionsAnd({".json", ".graphml", ".gexf", ".html", ".lamina"}));
  if (!request.layerTable.empty()) checkOutput(request, request.layerTable, tableExtensionsAnd());
}

void deliverLastRun(const Request& request, Study& study) {
  const Run& run = study.newRuns().back();
  const Instance& instance = study.instance();
  deliver(request, {.network = study.network(),
                    .workspace = study.workspace(),
                    .text = [&](std::ostream& out) { writeRunText(out, study, instance, run); },
                    .json = [&] { return study.json(run); },
                    .table = [&] { return clusteringTable(study.network(), run.result.clustering); },
                    .run = &run});
  if (!request.layerTable.empty()) saveTable(request.layerTable, layerTable(study.network(), instance, run));
}

Run polished(Study& study, const Run& first) {
  Options options = first.result.options;
  options.algorithm = "local-search";
  options.start = first.result.clustering;
  Run run{first.result.options.algorithm + ", polished", first.evidence,
          study.solve(first.evidence, options)};
  Result& result = run.result;
  result.seconds += first.result.seconds;
  // What the first run proved is about the instance, so it still holds.
  result.relaxation = first.result.relaxation;
  result.lowerBound = std::max(result.lowerBound, first.result.lowerBound);
  if (first.result.status == Status::Optimal) result.status = Status::Optimal;
  return run;
}

void runSolve(const Request& request) {
  checkRunOutputs(request);
  Study study(request);
  const Workspace& settings = study.workspace();
  if (!request.start.empty() && !algorithmNamed(settings.options.algorithm).usesStart) {
    throw InputError("--start: the " + settings.options.algorithm +
                     " algorithm cannot start from a clustering; auto, local-search and exact can");
  }
  if (!request.rule && !request.fits && !study.broughtSettings()) {
    printNotice(
        "This is " + std::string(describe(settings.evidence.rule).name) +
        " evidence. `lamina-cli groups` fits the evidence to the data, and usually finds groups better.");
  }
  const Options options =
      settings.fit && request.fits ? settings.fit->continuing(settings.options) : settings.options;
  study.add({.evidence = settings.evidence, .result = study.solve(settings.evidence, options)});
  if (request.polish && !interrupted()) study.add(polished(study, study.newRuns().back()));
  deliverLastRun(request, study);
}

void runEvaluate(const Request& request) {
  if (request.clustering.empty()) throw InputError("evaluate needs --clustering FILE, a node,cluster table");
  checkRunOutputs(request);
  Study study(request);
  const ClusteringTable given = study.clusteringFrom(request.clustering);
  const Workspace& settings = study.workspace();
  study.add({.name = request.clustering,
             .evidence = settings.evidence,
             .result = evaluate(study.instance(), given.clustering, settings.options.p),
             .unlabelled = given.unlabelled});
  deliverLastRun(request, study);
}

std::vector<FlagGroup> solveFlags(Request& request) {
  return {objectiveFlags(request),
          solverFlags(request),
          {"Improving a clustering",
           {{"--start", "FILE",
             "Start from this node,cluster table, or attribute:NAME. The answer is never worse.",
             storeText(request.start)},
            {"--polish", "", "Then run local-search from the answer, and report that.",
             store(request.polish, switchValue)}}},
          runOutputFlags(request),
          evidenceFlags(request),
          readingFlags(request)};
}

std::vector<FlagGroup> groupsFlags(Request& request) {
  request.fits = true;
  request.optionChanges.emplace_back([](Options& options) { options.p = groupsOptions().p; });
  return solveFlags(request);
}

}  // namespace

Command groupsCommand() {
  return {"groups",
          "INPUT... [FLAGS]",
          "Find the groups: fit the evidence to the data, then cluster.",
          "contacts.csv --output groups.csv",
          groupsFlags,
          runSolve};
}

Command solveCommand() {
  return {"solve",
          "INPUT... [FLAGS]",
          "Find clusters with one algorithm, under evidence that you choose.",
          "contacts.csv --evidence signed --output clusters.csv",
          solveFlags,
          runSolve};
}

Command evaluateCommand() {
  return {"evaluate",
          "INPUT... --clustering FILE [FLAGS]",
          "Score a clustering from elsewhere.",
          "contacts.csv --clustering families.csv",
          [](Request& request) -> std::vector<FlagGroup> {
            return {
                {"What to score",
                 {{"--clustering", "FILE", "A node,cluster table, or attribute:NAME for a node attribute.",
                   storeText(request.clustering)}}},
                objectiveFlags(request),
                runOutputFlags(request),
                evidenceFlags(request),
                readingFlags(request),
                {"", solverFlags(request).flags}};
          },
          runEvaluate};
}

}  // namespace lamina
