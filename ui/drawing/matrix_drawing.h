#pragma once

#include <QRectF>

#include "ui/scene/matrix_cells.h"
#include "ui/style/theme.h"

namespace lamina::ui {

struct MatrixLook {
  int layer = kAllLayers;  ///< Of the instance.
  bool distances = false;  ///< Needs metricOf(scene).
  MatrixWindow window;
  std::vector<NodeId> selection;
};

/// Where the cells are in a figure of this size. Around them go the names and the colour scale.
QRectF matrixSquare(QSize size);
void drawMatrix(QPainter& painter, const Scene& scene, QSize size, const MatrixLook& look,
                const Theme& theme);

}  // namespace lamina::ui
