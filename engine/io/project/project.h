#pragma once

#include <iosfwd>
#include <map>
#include <string>
#include <vector>

#include "engine/io/read.h"
#include "engine/model/control.h"
#include "engine/model/evidence.h"
#include "engine/model/network.h"
#include "engine/run.h"

namespace lamina {

/// One call of lamina-cli, or of the Python function of the same name.
struct Invocation {
  struct Setting {
    std::string flag;
    std::optional<std::string> value;  ///< Empty for a switch.

    bool operator==(const Setting&) const = default;
  };

  std::string command;
  std::vector<std::string> inputs;
  std::vector<Setting> settings;
  std::vector<std::string> caveats;  ///< Sentences on what else it needs, or why its answer may differ.

  bool operator==(const Invocation&) const = default;
};

/// Where a network came from. It is a record: a project opens without these files.
struct Source {
  std::vector<std::string> paths;
  std::vector<std::string> readFlags;  ///< The read options, spelled as lamina-cli's arguments.
  std::vector<std::string> notices;    ///< What the reader reported.
  /// For a group of another network: the calls that look inside it, from the outermost network on.
  std::vector<Invocation> enclosing;
  /// The absolute paths of all that this program has read for it, which no output may replace. Not saved.
  std::vector<std::string> files;

  bool operator==(const Source&) const = default;
};

Source sourceOf(const ReadResult& read, const std::vector<std::string>& paths, const ReadOptions& options);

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
  std::optional<int> groupCount;            ///< What the next run requires, as Questions has them.
  int minSize = 0;
};

struct Project {
  Network network;
  Workspace workspace;
};

/// Whether the file begins as a .lamina file does, or has that extension and so is meant to.
bool isProjectFile(const std::string& path);

/// Atomic: after any failure the old file is intact. Throws as saveAtomically does, or Cancelled.
void saveProject(const std::string& path, const Network& network, const Workspace& workspace,
                 Control* control = nullptr);

/// Throws InputError for a file that is missing, foreign, damaged or from a newer version, or Cancelled.
/// What it returns is consistent: every index is in range and every run fits the network. Its runs have been
/// scored and checked again, and say so where a saved figure did not hold.
Project loadProject(const std::string& path, Control* control = nullptr);

/// The same bytes to and from a stream, which must be able to seek. `name` stands for it in errors. The
/// reader gives the runs as they were saved.
void writeProject(std::ostream& out, const Network& network, const Workspace& workspace,
                  Control* control = nullptr);
Project readProject(std::istream& in, const std::string& name, Control* control = nullptr);

}  // namespace lamina
