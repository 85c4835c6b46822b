#pragma once

#include <string>
#include <vector>

#include "engine/study/request.h"

namespace lamina {

struct Command {
  std::string name;
  std::string arguments;  ///< What follows the name in the usage line.
  std::string summary;
  std::string example;  ///< The arguments of a typical call.
  std::vector<FlagGroup> (*flags)(Request&);
  /// Throws InputError for bad input or usage.
  void (*run)(const Request&);
};

Command groupsCommand();
Command infoCommand();
Command solveCommand();
Command compareCommand();
Command evaluateCommand();
Command sweepCommand();
Command generateCommand();
Command examplesCommand();

}  // namespace lamina
