#pragma once

#include <string>
#include <vector>

#include "engine/io/project/project.h"

namespace lamina {

/// A paragraph for the methods section of a paper, written from the run's plan, and the works that it cites.
struct Methods {
  std::string paragraph;
  std::vector<std::string> references;
};

Methods methodsOf(const Network& network, const Source& source, const Run& run);

}  // namespace lamina
