#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/model/control.h"
#include "engine/model/evidence.h"
#include "engine/model/network.h"
#include "engine/run.h"

namespace lamina {

/// Where a network came from. It is a record: a project opens without these files.
struct Source {
  std::vector<std::string> paths;
  std::vector<std::string> readFlags;  ///< The read options, spelled as lamina-cli's arguments.
  std::vector<std::string> notices;    ///< What the reader reported.

  bool operator==(const Source&) const = default;
};

/// The names of the layers that `evidence` includes, which are those of a result's disagreements.
std::vector<std::string> includedLayerNames(const Network& network, const Evidence& evidence);

/// All of a project but its network, which is large and is therefore passed beside it.
struct Workspace {
  Source source;
  Evidence evidence;  ///< The settings for the next run.
  Options options;
  std::vector<Run> runs;
  std::map<std::string, std::string> view;  ///< The window's own state, such as the chosen run.
  std::optional<Fit> fit;                   ///< The fit that `evidence` began from.
  std::optional<HeldSettings> pendingFit;   ///< If the next run is to fit the evidence first.
};

struct Project {
  Network network;
  Workspace workspace;
};

/// A new project of some of the nodes, under the settings of `run`. Fitted evidence is to be fitted again.
Project projectInside(const Network& network, const Workspace& workspace, const Run& run,
                      const std::vector<NodeId>& nodes);

/// Whether the file begins as a .lamina file does, or has that extension and so is meant to.
bool isProjectFile(const std::string& path);

/// Atomic: after any failure the old file is intact. Throws as saveAtomically does, or Cancelled.
void saveProject(const std::string& path, const Network& network, const Workspace& workspace,
                 Control* control = nullptr);

/// Throws InputError for a file that is missing, foreign, damaged or from a newer version, or Cancelled.
/// What it returns is consistent: every index is in range and every run fits the network.
Project loadProject(const std::string& path, Control* control = nullptr);

}  // namespace lamina
