#pragma once

#include <QSize>

#include "ui/scene/layer_costs.h"
#include "ui/style/theme.h"

namespace lamina::ui {

/// How a chart of this size sets out the layers so that their names are whole. A *position* is a layer's
/// place along the chart.
struct LayerArrangement {
  enum class Form {
    Columns,  ///< While the names fit side by side.
    Line,     ///< For more layers that follow each other in time. Every few are named.
    Rows      ///< For any others, the worst first. It scrolls.
  };

  Form form = Form::Columns;
  std::vector<int> layers;  ///< By position.
  double widestName = 0;
  double pitch = 0;   ///< About so many pixels for each position.
  int slotCount = 0;  ///< The positions that there is room for, which may be more than there are.
  /// Long names stand above their rows, so that they do not take the room of the bars.
  bool hasNamesAbove = false;

  int hiddenCount() const { return std::max(static_cast<int>(layers.size()) - slotCount, 0); }
};

/// Paper cannot scroll, but can grow taller.
enum class Medium { Screen, Paper };

/// `room` is that of the chart without its legend.
LayerArrangement arrangeLayers(const RunRecord& run, const LayerCosts& costs, bool putsWorstFirst, QSize room,
                               Medium medium, const Theme& theme);

/// The height of `room` at which so many rows are in sight.
int heightForRows(const LayerArrangement& arrangement, int rows, const Theme& theme);

}  // namespace lamina::ui
