#pragma once

#include <vector>

#include "ui/scene/scene.h"

namespace lamina::ui {

/// A square of the matrix whose rows and columns are in Scene::order.
struct MatrixWindow {
  NodeId firstRow = 0;
  NodeId firstColumn = 0;
  NodeId size = 1;
};

/// Each cell is the mean over the pairs that fall in it, and NaN if there are none, as on the diagonal.
struct MatrixCells {
  int side = 0;
  std::vector<double> values;  ///< Row by row.
};

/// Net weights, w+ − w−, of one layer of the instance or summed over all. Missing pairs are counted
/// without being visited. There are at most `mostCells` cells to a side.
MatrixCells weightCells(const Scene& scene, int layer, const MatrixWindow& window, int mostCells);
MatrixCells distanceCells(const Scene& scene, const Metric& metric, const MatrixWindow& window,
                          int mostCells);

/// The run's relaxed distances, or null.
const Metric* metricOf(const Scene& scene);

}  // namespace lamina::ui
