// groups, solve and evaluate: the commands that end with one clustering.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "engine/io/write/atomic_save.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_files.h"
#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "engine/io/write/window_figures.h"
#include "engine/study/study.h"

namespace lamina {
namespace {

constexpr std::size_t kMostPrintedRows = 20;
constexpr std::size_t kMostPrintedNames = 8;

void writeShortTable(std::ostream& out, Table table, const char* ifShortened) {
  const std::size_t rows = table.rows.size();
  table.rows.resize(std::min(rows, kMostPrintedRows));
  if (rows > 0) out << '\n' << tableText(table, TableFormat::Text);
  if (rows > kMostPrintedRows) out << ifShortened << '\n';
}

void addHintsOnDissent(const Network& network, const Run& run, std::vector<std::string>& sentences) {
  for (std::size_t index = 0; run.fit && index < network.layers.size(); ++index) {
    const std::string name = " \"" + network.layers[index].name + "\"";
    const Dissent dissent = run.fit->layers[index].dissent;
    if (dissent == Dissent::BetweenGroups)
      sentences.push_back("--negative-layer" + name + " counts it against.");
    if (dissent == Dissent::OwnGroups) {
      sentences.push_back(
          "--only-layer" + name +
          " shows its groups, and --evidence modularity --equal-layer-totals --p inf a compromise.");
    }
  }
}

void writeRunText(std::ostream& out, const Study& study, const Instance& instance, const Run& run) {
  const Result& result = run.result;
  out << terminalEscaped(headline(study.network(), run)) << "\n\n"
      << terminalEscaped(run.name.empty() ? result.options.algorithm : run.name)
      << ", p = " << exactNumber(result.options.p) << ", "
      << (run.fit ? kFittedName : describe(run.evidence.rule).name) << " evidence";
  if (!run.isGiven()) out << ", " << roundedNumber(result.seconds + (run.fit ? run.fit->seconds : 0)) << " s";
  out << "\nObjective " << roundedNumber(result.objective);
  if (result.lowerBound && result.status != Status::Optimal)
    out << ", lower bound " << roundedDown(*result.lowerBound);
  out << '\n';
  if (!result.guarantee.text.empty()) out << result.guarantee.text << '\n';
  for (const Agreement& found : study.agreements(run)) {
    out << (found.nodes == instance.nodeCount() ? "Against the truth"
                                                : "Over its " + countText(found.nodes, "labelled node"))
        << ": adjusted Rand index " << roundedNumber(found.adjustedRand) << ", NMI "
        << roundedNumber(found.mutualInformation) << '\n';
  }
  std::vector<std::string> sentences = run.fit ? run.fit->account : std::vector<std::string>();
  addHintsOnDissent(study.network(), run, sentences);
  std::ranges::move(findings(study.network(), run), std::back_inserter(sentences));
  for (const std::string& sentence : sentences)
    out << (&sentence == &sentences.front() ? "\n" : "") << terminalEscaped(sentence) << '\n';
  out << '\n' << tableText(layerTable(study.network(), instance, run), TableFormat::Text);
  writeShortTable(out, memberTable(study.network(), run, kMostPrintedNames),
                  "These are the largest. --output clusters.csv writes them all.");
  writeShortTable(out, levelTable(run, study.truth()), "");
  writeShortTable(out, unsureTable(study.network(), run),
                  "These are the least sure. --output clusters.csv writes them all.");
  writeShortTable(out, changeTable(study.network(), run), "These are the first. --json lists them all.");
}

std::vector<FlagGroup> withRunOutputFlags(Request& request, std::vector<FlagGroup> groups) {
  FlagGroup output =
      outputFlags(request,
                  "Write the node,cluster table (.csv, .tsv, .tex, .txt), the result (.json), the "
                  "network with its clusters (.graphml, .gexf), a figure (.svg, .png, .pdf), a report "
                  "(.html) or a project (.lamina).");
  output.flags.insert(output.flags.begin() + 1,
                      {{"--figure", "NAME",
                        "Which figure: groups (default), ties, disagreement, support, levels, layers, "
                        "matrix, flows or resemblance.",
                        [&request](const std::string& name) {
                          request.figure = figureKinds()[positionOfName(name, figureKinds(), "figure")].name;
                        }},
                       {"--layer-table", "FILE", "Write each layer's disagreement: .csv, .tsv, .tex or .txt.",
                        appendText(request.layerTables)},
                       {"--by-layer-table", "FILE", "With --by-layer, write the layer,node,cluster table.",
                        appendText(request.byLayerTables)}});
  groups.insert(groups.begin(), std::move(output));
  return groups;
}

void checkRunOutputs(const Request& request) {
  std::vector<std::string> extensions = runExtensions();
  extensions.insert(extensions.end(), {".svg", ".png", ".pdf"});
  checkOutputs(request, extensions);
  for (const std::string& path : request.outputs) {
    if (isFigureExtension(extensionOf(path)) && !canDrawFigures())
      throw InputError(
          path, 0,
          "figures are drawn by the window's program, and this Lamina was built or installed without it");
  }
  if (request.figure == "levels" && !request.questions.levels && !request.questions.level)
    throw InputError("--figure levels needs --levels");
  if ((request.figure == "flows" || request.figure == "resemblance") && !request.questions.byLayer)
    throw InputError("--figure " + request.figure + " needs --by-layer");
}

// A question that failed has cost nothing else by now, but the caller must hear of it.
void throwIfAnyPartFailed(const Run& run) {
  for (const Unanswered& open : run.unanswered) {
    if (open.reason == Unanswered::Reason::Failed)
      throw std::runtime_error(std::string(partName(open.part)) + " failed: " + open.cause);
  }
}

void deliverRun(const Request& request, Study& study, const Run& run) {
  const Network& network = study.network();
  const Instance& instance = study.instance(run.evidence);
  Outcome outcome{.network = network,
                  .workspace = study.workspace(),
                  .text = [&](std::ostream& out) { writeRunText(out, study, instance, run); },
                  .json = [&] { return study.json(run); },
                  .run = &run};
  for (const std::string& path : request.layerTables)
    outcome.furtherSaves.emplace_back([&] { saveTable(path, layerTable(network, instance, run)); });
  for (const std::string& path : request.byLayerTables) {
    if (run.byLayer)
      outcome.furtherSaves.emplace_back([&] { saveTable(path, layerClusterTable(network, run)); });
  }
  deliver(request, outcome);
  throwIfAnyPartFailed(run);
}

void runSolve(const Request& request) {
  checkRunOutputs(request);
  Study study(request, console());
  if (!request.rule && !request.fits && !study.broughtSettings()) {
    printNotice(
        "This is " + std::string(describe(study.workspace().evidence.rule).name) +
        " evidence. `lamina-cli groups` fits the evidence to the data, and usually finds groups better.");
  }
  deliverRun(request, study, study.run());
}

void runEvaluate(const Request& request) {
  if (request.clustering.empty()) throw InputError("evaluate needs --clustering FILE, a node,cluster table");
  checkRunOutputs(request);
  Study study(request, console());
  deliverRun(request, study, study.run());
}

}  // namespace

Command groupsCommand() {
  return {"groups",
          "INPUT... [FLAGS]",
          "Find the groups: fit the evidence to the data, then cluster.",
          "contacts.csv --output groups.csv",
          [](Request& request) { return withRunOutputFlags(request, groupsFlags(request)); },
          runSolve};
}

Command solveCommand() {
  return {"solve",
          "INPUT... [FLAGS]",
          "Find clusters with one algorithm, under evidence that you choose.",
          "contacts.csv --evidence signed --output clusters.csv",
          [](Request& request) { return withRunOutputFlags(request, solveFlags(request)); },
          runSolve};
}

Command evaluateCommand() {
  return {"evaluate",
          "INPUT... --clustering FILE [FLAGS]",
          "Score a clustering from elsewhere.",
          "contacts.csv --clustering families.csv",
          [](Request& request) { return withRunOutputFlags(request, evaluateFlags(request)); },
          runEvaluate};
}

}  // namespace lamina
