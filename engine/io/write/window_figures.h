#pragma once

#include <span>

#include "engine/io/write/report.h"

// The window's figures for a program that has no window. The window's program draws them, so that no other
// has to load Qt's graphics.
namespace lamina {

struct FigureKind {
  std::string_view name;
  std::string_view view;  ///< The title of the view that draws it.
  std::string_view caption;
};

/// The first is the default.
std::span<const FigureKind> figureKinds();

/// Whether the window's program is beside this one.
bool canDrawFigures();

/// The figure of this name, or all that the run has if it is empty, as .svg, .png or .pdf. Each has the
/// file's bytes in place of an SVG document. Throws std::runtime_error with the cause.
std::vector<Figure> windowFigures(const Network& network, const Run& run, const std::string& name,
                                  const std::string& extension);

/// For the window's program, which reads the project from its standard input and answers with these. `kind`
/// is one of figureKinds().
void writeDrawnFigure(std::ostream& out, const FigureKind& kind, std::string_view bytes);

}  // namespace lamina
