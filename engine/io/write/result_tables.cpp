#include "engine/io/write/result_tables.h"

#include <algorithm>

#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "engine/model/modularity.h"

namespace lamina {
namespace {

Cell countCell(std::size_t count) {
  return static_cast<std::int64_t>(count);
}

Cell numberCell(std::optional<double> number) {
  return number ? Cell(*number) : Cell();
}

Cell boundCell(std::optional<double> bound) {
  return bound ? Cell(AtLeast{*bound}) : Cell();
}

Cell shareCell(std::optional<double> fraction) {
  return fraction ? Cell(Share{*fraction}) : Cell();
}

std::string evidenceLabel(const Run& run) {
  const Evidence& evidence = run.evidence;
  if (run.fit && evidence.constraints.empty())
    return std::string(kFittedName) + " at " + exactNumber(evidence.resolution);
  const EvidenceRuleInfo& rule = describe(evidence.rule);
  std::string label(rule.name);
  if (rule.usesResolution && evidence.resolution != 1) label += " at " + exactNumber(evidence.resolution);
  if (evidence.usedNeutralWeight() > 0) label += " around " + exactNumber(evidence.neutralWeight);
  if (rule.usesSeed) label += " draw " + std::to_string(evidence.seed);
  if (evidence.weightScale != WeightScale::Raw)
    label.append(", ").append(describe(evidence.weightScale).name);
  if (!evidence.constraints.empty())
    label += ", " + countText(static_cast<std::int64_t>(evidence.constraints.size()), "constraint");
  if (evidence.neutralZeros) label += ", neutral zeros";
  if (evidence.equalLayerTotals) label += ", equal totals";
  if (evidence.ignoreAbsentNodes) label += ", absent nodes ignored";
  const auto changed = std::count_if(evidence.layers.begin(), evidence.layers.end(),
                                     [](const LayerSetting& layer) { return layer != LayerSetting{}; });
  return changed > 0 ? label + ", " + countText(changed, "layer") + " changed" : label;
}

Cell meanCountCell(const AlgorithmSummary& row, const Spread& count) {
  return row.runs.size() > 1 ? Cell(count) : Cell(static_cast<std::int64_t>(count.mean));
}

struct GroupCounts {
  Cell groups;
  Cell loneNodes;
};

std::vector<GroupCounts> countsOfRuns(std::span<const Run> runs) {
  std::vector<GroupCounts> counts;
  for (const Run& run : runs)
    counts.push_back(
        {countCell(groupCount(run.result.clustering)), countCell(loneNodeCount(run.result.clustering))});
  return counts;
}

std::vector<GroupCounts> countsOfRows(const Comparison& comparison) {
  std::vector<GroupCounts> counts;
  counts.reserve(comparison.rows.size());
  for (const AlgorithmSummary& row : comparison.rows)
    counts.push_back({meanCountCell(row, row.groups), meanCountCell(row, row.loneNodes)});
  return counts;
}

void splitClusterColumn(Table& table, const std::vector<GroupCounts>& counts) {
  const auto column = std::ranges::find(table.header, "Clusters") - table.header.begin();
  table.header[column] = "Lone nodes";
  table.header.insert(table.header.begin() + column, "Groups");
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    std::vector<Cell>& cells = table.rows[row];
    cells[column] = counts[row].loneNodes;
    cells.insert(cells.begin() + column, counts[row].groups);
  }
}

}  // namespace

std::string modularityTitle(const Evidence& evidence) {
  return evidence.resolution == 1 ? "Modularity" : "Modularity at " + exactNumber(evidence.resolution);
}

Table layerTable(const Network& network, const Instance& instance, const Run& run) {
  const Clustering& clustering = run.result.clustering;
  Table table{.header = {"Layer", "Disagreement", "Similar but apart", "Dissimilar but together"}};
  const std::vector<double>& unavoidable = instance.unavoidable();
  const bool anyUnavoidable = norm(unavoidable, kInfinity) > 0;
  if (anyUnavoidable) table.header.emplace_back("Unavoidable");
  table.header.emplace_back("Share of weight");
  const auto modularities = layerModularities(network, run.evidence, clustering);
  if (!modularities.empty())
    table.header.insert(table.header.end(), {modularityTitle(run.evidence), "Layer weight"});
  const std::vector<Disagreement> layers = instance.splitDisagreements(clustering);
  for (int index = 0; index < instance.layerCount(); ++index) {
    const Disagreement& layer = layers[index];
    table.rows.push_back({instance.layer(index).name, layer.total(), layer.apart, layer.together});
    if (anyUnavoidable) table.rows.back().emplace_back(unavoidable[index]);
    table.rows.back().push_back(shareCell(shareOfWeight(run.result, index)));
    if (modularities.empty()) continue;
    table.rows.back().push_back(numberCell(modularities[index]));
    table.rows.back().emplace_back(run.evidence.layer(instance.layer(index).networkLayer).weight);
  }
  return table;
}

Table runTable(std::span<const Run> runs, Counting counting) {
  Table table{.header = {"Run", "Name", "Evidence", "p", "Seed", "Lower bound", "Objective", "Gap",
                         "Clusters", "Seconds", "Status"}};
  for (const Run& run : runs) {
    const Result& result = run.result;
    const bool seeded = run.algorithm() != nullptr && run.algorithm()->randomised;
    table.rows.push_back(
        {countCell(table.rows.size() + 1), run.name.empty() ? result.options.algorithm : run.name,
         evidenceLabel(run), exactNumber(result.options.p),
         seeded ? Cell(std::to_string(result.options.seed)) : Cell(), boundCell(result.lowerBound),
         result.objective, shareCell(result.gap()), countCell(clusterCount(result.clustering)),
         result.seconds, std::string(statusName(result.status))});
  }
  if (counting == Counting::GroupsAndLoneNodes) splitClusterColumn(table, countsOfRuns(runs));
  return table;
}

Table comparisonTable(const Comparison& comparison, Counting counting) {
  Table table{.header = {"Algorithm", "Runs", "Lower bound", "Objective", "Gap", "Clusters", "Seconds"}};
  const bool anyCutShort = std::any_of(comparison.rows.begin(), comparison.rows.end(),
                                       [](const AlgorithmSummary& row) { return row.cutShort > 0; });
  if (anyCutShort) table.header.emplace_back("Cut short");
  for (const AlgorithmSummary& row : comparison.rows) {
    const bool several = row.runs.size() > 1;
    table.rows.push_back({row.algorithm, countCell(row.runs.size()), boundCell(comparison.lowerBound),
                          several ? Cell(row.objective) : Cell(row.objective.mean), shareCell(row.gap),
                          meanCountCell(row, row.clusters), row.seconds.mean});
    if (anyCutShort) table.rows.back().push_back(countCell(row.cutShort));
  }
  if (counting == Counting::GroupsAndLoneNodes) splitClusterColumn(table, countsOfRows(comparison));
  return table;
}

Table sweepTable(SweepParameter parameter, std::span<const Run> runs, Counting counting) {
  Table table{.header = {std::string(sweepParameterName(parameter)), "Lower bound", "Objective", "Gap",
                         "Worst layer", "Total", "Clusters", "Seconds", "Status"}};
  for (const Run& run : runs) {
    const Result& result = run.result;
    double value = run.evidence.resolution;
    if (parameter == SweepParameter::P) value = result.options.p;
    if (parameter == SweepParameter::C) value = result.options.c;
    table.rows.push_back({exactNumber(value), boundCell(result.lowerBound), result.objective,
                          shareCell(result.gap()), norm(result.disagreements, kInfinity),
                          norm(result.disagreements, 1), countCell(clusterCount(result.clustering)),
                          result.seconds, std::string(statusName(result.status))});
  }
  if (counting == Counting::GroupsAndLoneNodes) splitClusterColumn(table, countsOfRuns(runs));
  return table;
}

}  // namespace lamina
