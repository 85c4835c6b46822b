#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "engine/io/project/project.h"

namespace lamina {

struct Figure {
  std::string caption;
  std::string svg;  ///< A whole SVG document.
};

/// One HTML page that needs no other file: the headline of `run`, the figures, its layers and clusters,
/// a table of `allRuns` if there are several, the settings, the command that repeats it and the citation.
void writeReport(std::ostream& out, const Network& network, const Source& source, const Run& run,
                 std::span<const Run> allRuns = {}, std::span<const Figure> figures = {});

}  // namespace lamina
