#pragma once

#include <functional>
#include <iosfwd>

#include "engine/io/project/project.h"
#include "engine/io/write/json.h"
#include "engine/io/write/run_files.h"
#include "engine/study/request.h"

namespace lamina {

/// What a command has to show. The functions are called only if a flag asks for their format.
struct Outcome {
  const Network& network;
  const Workspace& workspace;
  std::function<void(std::ostream&)> text;
  std::function<Json()> json;
  /// For .csv, .tsv, .tex and .txt. Without one they hold the run's clusters, or else the network's edges.
  std::function<Table()> table;
  const Run* run = nullptr;  ///< The subject of a report, whose clusters GraphML and GEXF carry.
};

bool isFigureExtension(const std::string& extension);

/// `outputHelp` says what --output writes for this command.
FlagGroup outputFlags(Request& request, const std::string& outputHelp);

/// Throws InputError unless `path` has one of `extensions`, can be written and is not among the inputs.
void checkOutput(const Request& request, const std::string& path, const std::vector<std::string>& extensions);
/// The same for each --output. Call it before the work, so that none is lost to a mistyped path.
void checkOutputs(const Request& request, const std::vector<std::string>& extensions);

/// .csv, .tsv, .tex and .txt, followed by `others`.
std::vector<std::string> tableExtensionsAnd(const std::vector<std::string>& others = {});
/// For the commands that write a network without clusters.
std::vector<std::string> networkExtensions();

/// Writes each --output, and then the text or JSON to standard output, even if a file failed.
void deliver(const Request& request, const Outcome& outcome);

}  // namespace lamina
