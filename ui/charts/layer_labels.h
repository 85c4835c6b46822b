#pragma once

#include "ui/charts/layer_plot.h"

namespace lamina::ui {

/// Writes the values at the ends of the bars as far as there is room, says which is the worst, and writes the
/// names that stand above their rows.
void addLayerLabels(QCustomPlot& plot, const LayerPlot& content, const Theme& theme);

/// The pixels that those labels need beyond the tallest bar.
double roomForValueLabel(const LayerPlot& content, const Theme& theme);

}  // namespace lamina::ui
