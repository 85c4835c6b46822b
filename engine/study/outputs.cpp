#include "engine/study/outputs.h"

#include <algorithm>
#include <filesystem>

#include "engine/io/write/atomic_save.h"
#include "engine/io/write/run_files.h"

namespace lamina {
namespace {

namespace fs = std::filesystem;

// Each with the extensions that it may have.
using Outputs = std::vector<std::pair<std::string, std::vector<std::string>>>;

Outputs furtherOutputsOf(const Request& request) {
  Outputs outputs;
  for (const std::string& path : request.layerTables) outputs.emplace_back(path, tableExtensionsAnd());
  for (const std::string& path : request.byLayerTables) outputs.emplace_back(path, tableExtensionsAnd());
  if (!request.weightTable.empty()) outputs.push_back({request.weightTable, {".csv"}});
  if (!request.plantedTable.empty()) outputs.push_back({request.plantedTable, {".csv", ".tsv"}});
  return outputs;
}

// A project takes in its new runs and loses nothing, unless they are of the nodes of one group.
bool updatesInPlace(const Request& request, const std::string& path) {
  return extensionOf(path) == ".lamina" && !request.inside;
}

bool liesIn(const std::string& path, const std::string& folder) {
  std::error_code error;
  for (fs::path above = fs::weakly_canonical(fs::absolute(path, error), error); above.has_relative_path();) {
    above = above.parent_path();
    if (fs::equivalent(above, folder, error)) return true;
  }
  return false;
}

}  // namespace

std::vector<std::string> tableExtensionsAnd(const std::vector<std::string>& others) {
  std::vector<std::string> extensions{".csv", ".tsv", ".tex", ".txt"};
  extensions.insert(extensions.end(), others.begin(), others.end());
  return extensions;
}

std::vector<std::string> tablesReadBy(const Request& request) {
  std::vector<std::string> tables{request.clustering, request.truth, request.read.nodeTable};
  for (const std::vector<std::string>& ofPairs : request.pairTables)
    tables.insert(tables.end(), ofPairs.begin(), ofPairs.end());
  std::erase(tables, "");
  std::error_code error;
  for (std::string& path : tables) path = fs::absolute(path, error);
  return tables;
}

void checkOutputsAgainst(const Request& request, const std::vector<std::string>& filesRead) {
  for (const std::string& path : request.outputs) {
    if (!updatesInPlace(request, path)) checkNotAnInput(path, filesRead);
  }
  for (const auto& [path, extensions] : furtherOutputsOf(request)) checkNotAnInput(path, filesRead);
}

void checkOutputs(const Request& request, const std::vector<std::string>& extensions) {
  Outputs outputs;
  for (const std::string& path : request.outputs) outputs.emplace_back(path, extensions);
  std::ranges::move(furtherOutputsOf(request), std::back_inserter(outputs));
  for (std::size_t at = 0; at < outputs.size(); ++at) {
    const auto& [path, allowed] = outputs[at];
    requireExtension(path, allowed);
    checkWritable(path);
    for (std::size_t earlier = 0; earlier < at; ++earlier) {
      if (isSameFile(path, outputs[earlier].first))
        throw InputError(path, 0, "two outputs name this file, and the one would replace the other");
    }
    // A start may be improved in place, but not replaced by another table or by the clusters of one group.
    const bool holdsAllClusters = at < request.outputs.size() && !request.inside;
    if (!holdsAllClusters) checkNotAnInput(path, {request.start});
  }
  checkOutputsAgainst(request, request.inputs);
  checkOutputsAgainst(request, tablesReadBy(request));
  if (!request.byLayerTables.empty() && !request.questions.byLayer)
    throw InputError("--by-layer-table needs --by-layer");
}

std::vector<std::string> noticesOfEdgesInInputFolder(const Request& request) {
  std::vector<std::string> written = request.outputs;
  std::erase_if(written, [](const std::string& path) {
    return extensionOf(path) == ".json" || extensionOf(path) == ".lamina";
  });
  if (!request.weightTable.empty()) written.push_back(request.weightTable);
  std::vector<std::string> notices;
  for (const std::string& path : written) {
    if (std::ranges::any_of(request.inputs, [&](const std::string& input) { return liesIn(path, input); }))
      notices.push_back(path + " is in the input's folder, and will be read as more data the next time.");
  }
  return notices;
}

}  // namespace lamina
