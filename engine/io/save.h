#pragma once

#include <string>
#include <vector>

#include "engine/run.h"

namespace lamina {

/// Writes a run in the format that the extension names: its clusters (.csv, .tsv, .tex, .txt), all its
/// figures (.json), the network with its clusters (.graphml, .gexf), a report (.html) or a project (.lamina).
/// Atomic: after a failure the old file is intact. Throws InputError for another extension or a path that
/// cannot be written.
void saveRun(const std::string& path, const Network& network, const Run& run);

/// A project that the window opens, with the settings of the last run. Throws as saveRun does.
void saveRuns(const std::string& path, const Network& network, const std::vector<Run>& runs);

struct SavedRuns {
  Network network;
  std::vector<Run> runs;
};

/// Opens a project of any version. Throws InputError if it is missing, damaged or from a newer version.
SavedRuns loadRuns(const std::string& path);

}  // namespace lamina
