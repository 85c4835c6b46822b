#pragma once

#include "ui/panels/detail_tables.h"
#include "ui/scene/layer_costs.h"

// What the side panels say. It takes time in proportion to the edges.
namespace lamina::ui {

/// What there is to say about the selected nodes, or else about the focus layer, or else about the run.
struct SelectionDetails {
  QString title;
  QString subtitle;
  DetailTable explanation;  ///< Its moves, support or costs.
  DetailTable byLayer;
  DetailTable list;  ///< Its members, attributes, groups or pairs.
  bool isWholeCluster = false;
  /// Where the selection could be moved, the most strongly tied cluster first.
  std::vector<std::pair<ClusterId, QString>> destinations;
};

SelectionDetails describeSelection(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer,
                                   const ChartChoice& choice);

/// Over whom the focus layer disagrees, or all layers if there is none.
struct LayerDetails {
  QString title;
  QString summary;
  QString modularity;
  DetailTable nodes;
  DetailTable groups;
  DetailTable byLayer;  ///< Of a selected node, in place of the groups.
  DetailTable pairs;
};

/// The scene has a run.
LayerDetails describeLayer(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer,
                           const ChartChoice& choice);

}  // namespace lamina::ui
