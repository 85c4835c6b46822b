#pragma once

#include <iosfwd>

#include "engine/io/project/project.h"
#include "engine/io/write/table.h"

namespace lamina {

/// The extensions that a run can be saved under.
std::vector<std::string> runExtensions();
/// Throws InputError unless `path` has one of `extensions`.
void requireExtension(const std::string& path, const std::vector<std::string>& extensions);

/// In the format of any of runExtensions() but a project. The report also lists the workspace's other runs.
void writeRun(std::ostream& out, const std::string& extension, const Network& network,
              const Workspace& workspace, const Run& run);
/// As saveRun, where a project holds the whole workspace.
void saveRun(const std::string& path, const Network& network, const Workspace& workspace, const Run& run);

/// As .csv, .tsv, .tex or .txt.
void saveTable(const std::string& path, const Table& table);

}  // namespace lamina
