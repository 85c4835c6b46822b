#include "app/cli/output.h"

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "engine/io/write/atomic_save.h"
#include "engine/io/write/network_formats.h"
#include "engine/io/write/report.h"

namespace lamina {
namespace {

void writeByExtension(std::ostream& out, const std::string& path, const Outcome& outcome) {
  const std::string extension = extensionOf(path);
  const Clustering none;
  const Clustering& clustering = outcome.run != nullptr ? outcome.run->result.clustering : none;
  if (extension == ".json") {
    writeJson(out, outcome.json());
  } else if (extension == ".graphml") {
    writeGraphMl(out, outcome.network, clustering);
  } else if (extension == ".gexf") {
    writeGexf(out, outcome.network, clustering);
  } else if (extension == ".html" && outcome.run != nullptr) {
    writeReport(out, outcome.network, outcome.workspace.source, *outcome.run, outcome.workspace.runs);
  } else if (outcome.table) {
    writeTable(out, outcome.table(), tableFormatOf(path).value());
  } else {
    writeEdgeList(out, outcome.network, extension == ".tsv" ? '\t' : ',');
  }
}

}  // namespace

void checkOutput(const Request& request, const std::string& path,
                 const std::vector<std::string>& extensions) {
  const std::string extension = extensionOf(path);
  if (std::find(extensions.begin(), extensions.end(), extension) == extensions.end()) {
    std::string known;
    for (const std::string& other : extensions) known += (known.empty() ? "" : ", ") + other;
    throw InputError(path, 0, "the format follows the extension; choose from " + known);
  }
  checkWritable(path);
  // A project takes in its new runs and loses nothing, and --start may be improved in place.
  if (extension == ".lamina") return;
  std::vector<std::string> read = request.inputs;
  read.insert(read.end(), {request.clustering, request.truth, request.read.nodeTable});
  for (const std::string& input : read) {
    if (std::error_code error; std::filesystem::equivalent(input, path, error)) {
      throw InputError(path, 0, "this is also an input, which writing to it would destroy");
    }
  }
}

void checkOutputs(const Request& request, const std::vector<std::string>& extensions) {
  for (const std::string& path : request.outputs) checkOutput(request, path, extensions);
}

std::vector<std::string> tableExtensionsAnd(const std::vector<std::string>& others) {
  std::vector<std::string> extensions{".csv", ".tsv", ".tex", ".txt"};
  extensions.insert(extensions.end(), others.begin(), others.end());
  return extensions;
}

std::vector<std::string> networkExtensions() {
  return {".csv", ".tsv", ".graphml", ".gexf", ".lamina", ".json"};
}

void saveTable(const std::string& path, const Table& table) {
  saveAtomically(path, [&](std::ostream& out) { writeTable(out, table, tableFormatOf(path).value()); });
}

void deliver(const Request& request, const Outcome& outcome) {
  std::exception_ptr failure;
  for (const std::string& path : request.outputs) {
    try {
      if (extensionOf(path) == ".lamina") {
        saveProject(path, outcome.network, outcome.workspace);
      } else {
        saveAtomically(path, [&](std::ostream& out) { writeByExtension(out, path, outcome); });
      }
    } catch (const std::exception&) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (request.json) {
    writeJson(std::cout, outcome.json());
  } else {
    outcome.text(std::cout);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lamina
