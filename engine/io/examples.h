#pragma once

#include <string>
#include <vector>

#include "engine/io/project/project.h"

namespace lamina {

/// A small synthetic network that comes with Lamina.
struct Example {
  std::string name;
  std::string title;
  std::string summary;  ///< One line.
  std::string path;     ///< A file or folder.
  EvidenceRule rule = EvidenceRule::Balanced;
  std::string nodeTable;  ///< The path of its nodes' attributes, with the planted groups.
};

/// Those in share/lamina/examples beside the running program's bin folder; none if that is missing.
std::vector<Example> examples();
std::vector<Example> examplesIn(const std::string& folderName);

/// The network with the evidence that suits it, and no runs. Throws as readNetwork does.
Project openExample(const Example& example);

}  // namespace lamina
