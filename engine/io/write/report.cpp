#include "engine/io/write/report.h"

#include <QByteArray>
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <ostream>

#include "engine/io/write/command_line.h"
#include "engine/io/write/methods.h"
#include "engine/io/write/repeating_calls.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "engine/model/modularity.h"
#include "engine/solve.h"

namespace lamina {
namespace {

// Past these a page is no longer read but searched, and a CSV file serves better.
constexpr std::size_t kMostReportedRows = 2000;
constexpr std::size_t kMostReportedNames = 500;

constexpr const char* kReportHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2329; background: #fff; max-width: 60em;
       margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.7em; margin-bottom: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.2em; margin-top: 2em; }
.headline { font-size: 1.2em; margin-top: .3em; }
table { border-collapse: collapse; display: block; overflow-x: auto; }
th, td { text-align: left; vertical-align: top; padding: .25em .7em; border-bottom: 1px solid #dde1e5; }
th { border-bottom: 2px solid #1d2329; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.bar { background: #0072b2; height: 1em; margin-top: .25em; print-color-adjust: exact; }
.worst { background: #d55e00; }
figure { margin: 1.5em 0; break-inside: avoid; }
figcaption { color: #56606a; }
img { max-width: 100%; }
pre { background: #f3f5f7; padding: .8em; white-space: pre-wrap; overflow-wrap: anywhere; }
</style>
)";

std::string reportTitle(const Source& source) {
  if (source.paths.empty()) return "Lamina report";
  std::filesystem::path path = source.paths[0];
  if (!path.has_filename()) path = path.parent_path();
  const auto others = static_cast<std::int64_t>(source.paths.size()) - 1;
  return "Groups of " + path.filename().string() +
         (others > 0 ? " and " + countText(others, "more file") : "");
}

void writeParagraph(std::ostream& out, const std::string& text) {
  if (!text.empty()) out << "<p>" << markupEscaped(text) << "</p>\n";
}

// As an image, a figure can neither run a script nor clash with another's ids.
void writeFigure(std::ostream& out, const Figure& figure) {
  const std::string caption = markupEscaped(figure.caption);
  out << "<figure><img alt=\"" << caption << "\" src=\"data:image/svg+xml;base64,"
      << QByteArray::fromStdString(figure.svg).toBase64().constData() << "\"/><figcaption>" << caption
      << "</figcaption></figure>\n";
}

void writeLayerBars(std::ostream& out, const Network& network, const Run& run) {
  const std::vector<std::string> names = includedLayerNames(network, run.evidence);
  const double worst = norm(run.result.disagreements, kInfinity);
  const auto modularities = layerModularities(network, run.evidence, run.result.clustering);
  out << "<h2>Disagreement per layer</h2>\n<table>\n<tr><th>Layer</th>";
  if (!modularities.empty()) out << "<th class=\"number\">" << modularityTitle(run.evidence) << "</th>";
  out << "<th class=\"number\">Share of weight</th><th class=\"number\">Disagreement</th><th></th></tr>\n";
  for (std::size_t index = 0; index < names.size(); ++index) {
    const double value = run.result.disagreements.at(index);
    out << "<tr><td>" << markupEscaped(names[index]) << "</td>";
    if (!modularities.empty())
      out << "<td class=\"number\">" << (modularities[index] ? roundedNumber(*modularities[index]) : "")
          << "</td>";
    const std::optional<double> share = shareOfWeight(run.result, index);
    out << "<td class=\"number\">" << (share ? markupEscaped(shortPercent(*share)) : "")
        << "</td><td class=\"number\">" << roundedNumber(value) << "</td><td><div class=\"bar"
        << (value == worst ? " worst" : "")
        << "\" style=\"width: " << exactNumber(worst > 0 ? std::round(360 * value / worst) : 0)
        << "px\"></div></td></tr>\n";
  }
  out << "</table>\n";
}

Table settingsTable(const Network& network, const Run& run) {
  Table table{.header = {"Setting", "Value"}};
  const auto add = [&](std::string name, std::string_view value) {
    table.rows.push_back({std::move(name), std::string(value)});
  };
  const Evidence& evidence = run.evidence;
  const EvidenceRuleInfo& rule = describe(evidence.rule);
  add("Network", countText(network.nodeCount(), "node") + ", " +
                     countText(static_cast<std::int64_t>(network.layers.size()), "layer"));
  add("Evidence", std::string(rule.title) + ". " + std::string(rule.summary));
  if (rule.usesResolution) add("Resolution", exactNumber(evidence.resolution));
  if (evidence.usedNeutralWeight() > 0) add("Neutral weight", exactNumber(evidence.neutralWeight));
  if (rule.usesSeed) add("Evidence seed", std::to_string(evidence.seed));
  add("Weight scale", describe(evidence.weightScale).title);
  if (evidence.neutralZeros) add("Edges of weight 0", "count nothing");
  add("Layers scaled to equal totals", evidence.equalLayerTotals ? "yes" : "no");
  add("Absent nodes ignored", evidence.ignoreAbsentNodes ? "yes" : "no");
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const LayerSetting layer = evidence.layer(index);
    if (layer == LayerSetting{}) continue;
    std::string text = "weight " + exactNumber(layer.weight) + (layer.negative ? ", negative" : "");
    if (layer.scale) text.append(", scale ").append(describe(*layer.scale).name);
    add("Layer " + network.layers[index].name, layer.included ? text : "left out");
  }
  if (run.minSize > 2) add("Least size of a group", std::to_string(run.minSize));
  if (run.wantedGroups) add("Number of groups asked for", std::to_string(*run.wantedGroups));
  const Options& options = run.result.options;
  add("p", std::isinf(options.p) ? "∞" : exactNumber(options.p));
  if (!run.name.empty()) add("Run", run.name);
  if (const AlgorithmInfo* algorithm = run.algorithm()) {
    add("Algorithm", options.algorithm + ". " + std::string(algorithm->summary));
    if (algorithm->usesC) add("c", exactNumber(options.c));
    if (algorithm->randomised) add("Seed", std::to_string(options.seed));
    if (options.timeLimit) add("Time limit", exactNumber(*options.timeLimit) + " s");
    add("Time", roundedNumber(run.result.seconds) + " s");
  }
  return table;
}

void writeLongTable(std::ostream& out, const std::string& title, Table table) {
  const std::size_t rows = table.rows.size();
  if (rows == 0) return;
  table.rows.resize(std::min(rows, kMostReportedRows));
  out << "<h2>" << title << "</h2>\n";
  writeTable(out, table, TableFormat::Html);
  if (rows > kMostReportedRows)
    writeParagraph(out, "These are the first " + std::to_string(kMostReportedRows) + " of " +
                            std::to_string(rows) + ".");
}

void writeMethods(std::ostream& out, const Network& network, const Source& source, const Run& run) {
  const Methods methods = methodsOf(network, source, run);
  out << "<h2>Methods, to adapt for a paper</h2>\n";
  writeParagraph(out, methods.paragraph);
  out << "<ul>\n";
  for (const std::string& reference : methods.references)
    out << "<li>" << markupEscaped(reference) << "</li>\n";
  out << "</ul>\n";
}

void writeReproduction(std::ostream& out, const Network& network, const Source& source, const Run& run) {
  const std::vector<Invocation> calls = callsThatRepeat(network, source, run);
  out << "<h2>To reproduce</h2>\n<pre>" << markupEscaped(shellCommand(calls)) << "</pre>\n";
  for (const std::string& caveat : caveatsOf(calls)) writeParagraph(out, caveat);
}

}  // namespace

void writeReport(std::ostream& out, const Network& network, const Source& source, const Run& run,
                 std::span<const Run> allRuns, std::span<const Figure> figures) {
  const std::string title = markupEscaped(reportTitle(source));
  out << kReportHead << "<title>" << title << "</title>\n</head>\n<body>\n<h1>" << title
      << "</h1>\n<p class=\"headline\">" << markupEscaped(headline(network, run)) << "</p>\n";
  if (run.result.lowerBound) {
    writeParagraph(out,
                   "The objective is " + roundedNumber(run.result.objective) +
                       ", and the lower bound on that of any " + boundedClustering(run) + " is " +
                       roundedDown(*run.result.lowerBound) +
                       ". The bound is about the weights in use. It does not say that the groups are real.");
  }
  writeParagraph(out, run.result.guarantee.text);
  for (const std::string& finding : findings(network, run)) writeParagraph(out, finding);
  for (const std::string& notice : run.result.notices) writeParagraph(out, notice);
  if (run.fit) {
    out << "<h2>How the evidence was fitted</h2>\n";
    for (const std::string& sentence : run.fit->account) writeParagraph(out, sentence);
  }
  for (const Figure& figure : figures) writeFigure(out, figure);
  writeLayerBars(out, network, run);
  writeLongTable(out, "Groups", memberTable(network, run, kMostReportedNames));
  writeLongTable(out, "Levels", levelTable(run));
  writeLongTable(out, "Unsure nodes", unsureTable(network, run));
  writeLongTable(out, "Who changes group", changeTable(network, run));
  writeLongTable(out, "Pairs kept together or apart", constraintTable(network, run.evidence.constraints));
  if (allRuns.size() > 1) {
    out << "<h2>All runs</h2>\n";
    writeParagraph(out, "Objectives compare only between runs with the same evidence and the same p.");
    writeTable(out, runTable(allRuns, Counting::GroupsAndLoneNodes), TableFormat::Html);
  }
  out << "<h2>Settings</h2>\n";
  writeTable(out, settingsTable(network, run), TableFormat::Html);
  if (!source.notices.empty()) out << "<h2>How the input was read</h2>\n";
  for (const std::string& notice : source.notices) writeParagraph(out, notice);
  writeReproduction(out, network, source, run);
  writeMethods(out, network, source, run);
  out << "</body>\n</html>\n";
}

}  // namespace lamina
