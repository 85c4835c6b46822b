#include "app/cli/output.h"

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

#include "app/cli/console.h"
#include "engine/io/write/atomic_save.h"
#include "engine/io/write/network_formats.h"
#include "engine/io/write/run_files.h"
#include "engine/io/write/window_figures.h"

namespace lamina {
namespace {

// A report is worth having without its figures.
std::vector<Figure> figuresOfReport(const Network& network, const Run& run) {
  try {
    if (canDrawFigures()) return windowFigures(network, run, {}, ".svg");
    printNotice("The report has no figures, since this Lamina was built or installed without its window.");
  } catch (const std::runtime_error& error) {
    printNotice(std::string("The report has no figures: ") + error.what());
  }
  return {};
}

void writeByExtension(std::ostream& out, const std::string& path, const Request& request,
                      const Outcome& outcome) {
  const std::string extension = extensionOf(path);
  const std::optional<TableFormat> format = tableFormatOf(path);
  if (extension == ".json") return writeJson(out, outcome.json());
  if (outcome.table && format) return writeTable(out, outcome.table(), *format);
  if (outcome.run != nullptr && isFigureExtension(extension)) {
    out << windowFigures(outcome.network, *outcome.run, request.figure, extension).at(0).svg;
    return;
  }
  if (outcome.run != nullptr && extension == ".html") {
    return writeReport(out, outcome.network, outcome.workspace.source, *outcome.run, outcome.workspace.runs,
                       figuresOfReport(outcome.network, *outcome.run));
  }
  if (outcome.run != nullptr)
    return writeRun(out, extension, outcome.network, outcome.workspace, *outcome.run);
  if (extension == ".graphml") return writeGraphMl(out, outcome.network);
  if (extension == ".gexf") return writeGexf(out, outcome.network);
  writeEdgeList(out, outcome.network, extension == ".tsv" ? '\t' : ',');
}

}  // namespace

bool isFigureExtension(const std::string& extension) {
  return extension == ".svg" || extension == ".png" || extension == ".pdf";
}

FlagGroup outputFlags(Request& request, const std::string& outputHelp) {
  const auto verbosity = [](Verbosity chosen) {
    return
        [chosen](const std::string& text) { setVerbosity(switchValue(text) ? chosen : Verbosity::Normal); };
  };
  return {"Output",
          {{"--output", "FILE", outputHelp + " Repeatable.", appendText(request.outputs)},
           {"--json", "", "Print one JSON document.", store(request.json, switchValue)},
           {"--quiet", "", "No notices and no progress.", verbosity(Verbosity::Quiet)},
           {"--log", "", "A line on standard error for each stage, with its time, objective and bound.",
            [](const std::string& text) { setStagesLogged(switchValue(text)); }},
           {"--progress", "", "Show progress even if standard error is no terminal.",
            verbosity(Verbosity::Progress)}}};
}

std::vector<std::string> networkExtensions() {
  return {".csv", ".tsv", ".graphml", ".gexf", ".lamina", ".json"};
}

void deliver(const Request& request, const Outcome& outcome) {
  std::exception_ptr failure;
  const auto trySaving = [&failure](const std::function<void()>& save) {
    try {
      save();
    } catch (const std::exception&) {
      if (!failure) failure = std::current_exception();
    }
  };
  for (const std::string& path : request.outputs) {
    trySaving([&] {
      if (extensionOf(path) == ".lamina") return saveProject(path, outcome.network, outcome.workspace);
      saveAtomically(path, [&](std::ostream& out) { writeByExtension(out, path, request, outcome); });
    });
  }
  std::ranges::for_each(outcome.furtherSaves, trySaving);
  if (request.json) {
    writeJson(std::cout, outcome.json());
  } else {
    outcome.text(std::cout);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lamina
