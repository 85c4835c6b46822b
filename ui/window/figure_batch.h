#pragma once

#include <QString>

namespace lamina::ui {

/// What `lamina --draw` does for the command line: writes the figure of this name, or all if it is empty, of
/// a project's last run into a folder. Each file has its figure's name. Throws InputError if the run has no
/// such figure.
void drawFigures(const QString& project, const QString& name, const QString& extension,
                 const QString& folder);

}  // namespace lamina::ui
