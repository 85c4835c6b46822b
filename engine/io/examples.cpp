#include "engine/io/examples.h"

#include <filesystem>
#include <fstream>
#include <sstream>

namespace lamina {

std::vector<Example> examples() {
  std::error_code error;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  const std::filesystem::path folder =
      std::filesystem::canonical(program.parent_path() / LAMINA_EXAMPLES_FROM_BIN, error);
  return error ? std::vector<Example>() : examplesIn(folder);
}

std::vector<Example> examplesIn(const std::string& folderName) {
  const std::filesystem::path folder = folderName;
  std::vector<Example> found;
  std::ifstream list(folder / "examples.tsv");
  std::string line;
  std::getline(list, line);
  while (std::getline(list, line)) {
    std::istringstream row(line);
    const auto next = [&] {
      std::string cell;
      std::getline(row, cell, '\t');
      return cell;
    };
    const std::filesystem::path path = folder / next();
    found.push_back({.name = path.stem(),
                     .title = next(),
                     .summary = next(),
                     .path = path,
                     .rule = evidenceRuleNamed(next()),
                     .nodeTable = folder / next()});
  }
  return found;
}

Project openExample(const Example& example) {
  const ReadOptions options{.nodeTable = example.nodeTable};
  ReadResult read = readNetwork({example.path}, options);
  Project project{.network = std::move(read.network)};
  project.workspace.source = sourceOf(read, {example.path}, options);
  project.workspace.evidence = defaultEvidence(project.network);
  project.workspace.evidence.rule = example.rule;
  return project;
}

}  // namespace lamina
