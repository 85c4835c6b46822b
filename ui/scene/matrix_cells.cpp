#include "ui/scene/matrix_cells.h"

#include <cmath>

#include "engine/model/missing_pairs.h"

namespace lamina::ui {
namespace {

class CellSums {
 public:
  CellSums(const Scene& scene, const MatrixWindow& window, int mostCells)
      : side_(std::clamp(mostCells, 1, window.size)),
        rowOf_(cellsFrom(scene, window.firstRow, window.size)),
        columnOf_(cellsFrom(scene, window.firstColumn, window.size)),
        sums_(static_cast<std::size_t>(side_) * side_) {}

  void addOneWay(NodeId u, NodeId v, double value) {
    if (rowOf_[u] >= 0 && columnOf_[v] >= 0) sums_[rowOf_[u] * side_ + columnOf_[v]] += value;
  }

  /// Adds value × massOf(u) × massOf(v) to every pair of distinct nodes.
  template <typename MassOf>
  void addToAll(double value, const MassOf& massOf) {
    std::vector<double> inRow(side_);
    std::vector<double> inColumn(side_);
    for (NodeId node = 0; node < rowOf_.size(); ++node) {
      const double mass = massOf(node);
      if (rowOf_[node] >= 0) inRow[rowOf_[node]] += mass;
      if (columnOf_[node] >= 0) inColumn[columnOf_[node]] += mass;
      addOneWay(node, node, -value * mass * mass);
    }
    for (int row = 0; row < side_; ++row) {
      for (int column = 0; column < side_; ++column)
        sums_[row * side_ + column] += value * inRow[row] * inColumn[column];
    }
  }

  MatrixCells means() {
    MatrixCells cells{side_, std::exchange(sums_, std::vector<double>(sums_.size()))};
    addToAll(1, [](NodeId) { return 1; });
    for (std::size_t cell = 0; cell < sums_.size(); ++cell) {
      cells.values[cell] = sums_[cell] > 0 ? cells.values[cell] / sums_[cell] : std::nan("");
    }
    return cells;
  }

 private:
  std::vector<int> cellsFrom(const Scene& scene, NodeId first, NodeId size) const {
    std::vector<int> cells(scene.order.size(), -1);
    for (std::int64_t step = 0; step < size; ++step)
      cells[scene.order[first + step]] = static_cast<int>(step * side_ / size);
    return cells;
  }

  int side_;
  std::vector<int> rowOf_;
  std::vector<int> columnOf_;
  std::vector<double> sums_;
};

}  // namespace

MatrixCells weightCells(const Scene& scene, int layer, const MatrixWindow& window, int mostCells) {
  CellSums sums(scene, window, mostCells);
  LayerMasses masses(scene.instance->nodeCount());
  for (int index = 0; index < scene.instance->layerCount(); ++index) {
    if (layer != kAllLayers && index != layer) continue;
    const InstanceLayer& weights = scene.instance->layer(index);
    masses.load(weights);
    if (unitRepulsion(weights) > 0)
      sums.addToAll(-unitRepulsion(weights), [&](NodeId node) { return masses[node]; });
    for (const Edge& pair : weights.pairs) {
      const double excess = pair.positive - pair.negative + masses.repulsion(pair.u, pair.v);
      sums.addOneWay(pair.u, pair.v, excess);
      sums.addOneWay(pair.v, pair.u, excess);
    }
  }
  return sums.means();
}

MatrixCells distanceCells(const Scene& scene, const Metric& metric, const MatrixWindow& window,
                          int mostCells) {
  CellSums sums(scene, window, mostCells);
  sums.addToAll(1, [](NodeId) { return 1; });
  for (NodeId node = 0; node < metric.nodeCount(); ++node) {
    for (const Metric::Neighbour& other : metric.near(node))
      sums.addOneWay(node, other.node, other.distance - 1.0);
  }
  return sums.means();
}

const Metric* metricOf(const Scene& scene) {
  if (!scene.run || !scene.run->result().relaxation) return nullptr;
  return scene.run->result().relaxation->metric.get();
}

}  // namespace lamina::ui
