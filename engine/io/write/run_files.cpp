#include "engine/io/write/run_files.h"

#include <algorithm>

#include "engine/io/save.h"
#include "engine/io/write/atomic_save.h"
#include "engine/io/write/network_formats.h"
#include "engine/io/write/report.h"
#include "engine/io/write/result_json.h"
#include "engine/io/write/result_tables.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

Workspace workspaceOfRuns(const Network& network, const std::vector<Run>& runs) {
  Workspace workspace{.evidence = defaultEvidence(network), .runs = runs};
  if (runs.empty()) return workspace;
  const Run& last = runs.back();
  workspace.evidence = last.evidence;
  workspace.fit = last.fit;
  workspace.groupCount = last.requirements().groupCount;
  workspace.minSize = last.minSize;
  workspace.options = last.algorithm() != nullptr ? last.result.options : Options{.p = last.result.options.p};
  return workspace;
}

}  // namespace

std::vector<std::string> runExtensions() {
  return {".csv", ".tsv", ".tex", ".txt", ".json", ".graphml", ".gexf", ".html", ".lamina"};
}

void requireExtension(const std::string& path, const std::vector<std::string>& extensions) {
  if (std::ranges::find(extensions, extensionOf(path)) != extensions.end()) return;
  std::string known;
  for (const std::string& other : extensions) known += (known.empty() ? "" : ", ") + other;
  throw InputError(path, 0, "the format follows the extension; choose from " + known);
}

void writeRun(std::ostream& out, const std::string& extension, const Network& network,
              const Workspace& workspace, const Run& run) {
  if (extension == ".json") return writeResultJson(out, network, run);
  if (extension == ".html") return writeReport(out, network, workspace.source, run, workspace.runs);
  const Table clusters = clusteringTable(network, run);
  if (extension == ".graphml") return writeGraphMl(out, network, clusters);
  if (extension == ".gexf") return writeGexf(out, network, clusters);
  writeTable(out, clusters, tableFormatOf("table" + extension).value_or(TableFormat::Csv));
}

void saveRun(const std::string& path, const Network& network, const Workspace& workspace, const Run& run) {
  requireExtension(path, runExtensions());
  if (extensionOf(path) == ".lamina") return saveProject(path, network, workspace);
  saveAtomically(path, [&](std::ostream& out) { writeRun(out, extensionOf(path), network, workspace, run); });
}

void saveRun(const std::string& path, const Network& network, const Run& run) {
  saveRun(path, network, workspaceOfRuns(network, {run}), run);
}

void saveTable(const std::string& path, const Table& table) {
  requireExtension(path, {".csv", ".tsv", ".tex", ".txt"});
  saveAtomically(path, [&](std::ostream& out) {
    writeTable(out, table, tableFormatOf(path).value_or(TableFormat::Csv));
  });
}

void saveRuns(const std::string& path, const Network& network, const std::vector<Run>& runs) {
  saveProject(path, network, workspaceOfRuns(network, runs));
}

SavedRuns loadRuns(const std::string& path) {
  Project project = loadProject(path);
  return {std::move(project.network), std::move(project.workspace.runs)};
}

}  // namespace lamina
