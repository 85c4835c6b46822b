#pragma once

#include "ui/scene/dataset.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// A run's clusters by layer, counted for drawing. A *column* is a layer in its order, and a *band* a cluster
/// or, past the largest ones, all the rest. Immutable, so views paint it on their own threads.
struct LayerFlows {
  struct Ribbon {
    int from;
    int to;
    NodeId nodes;
  };

  DatasetPtr dataset;
  RunPtr run;
  LayerClusters byLayer;
  std::vector<Change> changes;
  std::vector<int> bandOfCluster;
  std::vector<ClusterId> clusterOfBand;    ///< From the top; −1 for the rest.
  std::vector<std::vector<NodeId>> sizes;  ///< By column and band.
  std::vector<std::vector<Ribbon>>
      ribbons;  ///< From each column to the next, of the nodes that appear in both.
  /// By column and column. Empty if there are too many.
  std::vector<std::vector<std::optional<double>>> resemblances;

  int columnCount() const { return static_cast<int>(byLayer.layers.size()); }
  QString columnName(int column) const;
  std::vector<QString> columnNames() const;
  QString bandName(int band) const;
  std::vector<QString> bandNames() const;
  int bandColour(int band) const;
  /// Those in this band of the column, and unless `nextBand` is −1 in that band of the next.
  std::vector<NodeId> nodesIn(int column, int band, int nextBand = -1) const;
  /// Those that appear in both columns, in different clusters.
  std::vector<NodeId> nodesThatDiffer(int column, int other) const;
  /// The same as `ribbons`, for only these nodes, which are sorted.
  std::vector<Ribbon> ribbonsOf(int column, const std::vector<NodeId>& nodes) const;
};

using LayerFlowsPtr = std::shared_ptr<const LayerFlows>;

/// Null if the run has no clusters by layer. Throws Cancelled.
LayerFlowsPtr countFlows(const DatasetPtr& dataset, const RunPtr& run, Control& control);

}  // namespace lamina::ui
