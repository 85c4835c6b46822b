#pragma once

#include <functional>
#include <iosfwd>

#include "engine/io/project/project.h"
#include "engine/io/write/json.h"
#include "engine/io/write/run_files.h"
#include "engine/study/outputs.h"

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
  /// Each saves one more file.
  std::vector<std::function<void()>> furtherSaves;
};

bool isFigureExtension(const std::string& extension);

/// `outputHelp` says what --output writes for this command.
FlagGroup outputFlags(Request& request, const std::string& outputHelp);

/// For the commands that write a network without clusters.
std::vector<std::string> networkExtensions();

/// Writes each file, and then the text or JSON to standard output, even if a file failed.
void deliver(const Request& request, const Outcome& outcome);

}  // namespace lamina
