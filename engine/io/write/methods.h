#pragma once

#include <string>
#include <vector>

#include "engine/run.h"

namespace lamina {

/// A paragraph for the methods section of a paper, true of this run, and the works that it cites.
struct Methods {
  std::string paragraph;
  std::vector<std::string> references;
};

Methods methodsOf(const Network& network, const Run& run);

}  // namespace lamina
