#pragma once

#include "ui/scene/scene.h"
#include "ui/tables/table_model.h"

namespace lamina::ui {

/// One table of the selection panel. Its kind says what the keys of its rows are.
struct DetailTable {
  enum class Rows { Plain, Discs, Nodes, Pairs, Layers, Moves };

  QString heading;  ///< Empty if there is no table.
  Rows rows = Rows::Plain;
  TableContent content;
};

/// What there is to say about the selected nodes, or else about the focus layer, or else about the run.
struct SelectionDetails {
  QString title;
  QString subtitle;
  DetailTable upper;
  DetailTable lower;
  bool isWholeCluster = false;
  /// Where the selection could be moved, the most strongly tied cluster first.
  std::vector<std::pair<ClusterId, QString>> destinations;
};

/// Takes time in proportion to the edges.
SelectionDetails describeSelection(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer);

}  // namespace lamina::ui
