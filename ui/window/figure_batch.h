#pragma once

#include <QString>
#include <iosfwd>

namespace lamina::ui {

/// What `lamina --draw` does for the command line: reads a project, and writes the figure of this name, or
/// all if it is empty, of its last run. Throws InputError if the run has no such figure.
void drawFigures(std::istream& project, const QString& name, const QString& extension, std::ostream& out);

}  // namespace lamina::ui
