#pragma once

#include <QRectF>
#include <vector>

#include "engine/analysis/comparison.h"
#include "engine/model/control.h"
#include "ui/scene/ties.h"

namespace lamina::ui {

/// The ground of one cluster, or of all the nodes that are alone if those are many.
struct Disc {
  QPointF centre;
  double radius = 0;
  ClusterId cluster = kNoCluster;  ///< kNoCluster for the nodes that are alone.
  std::vector<NodeId> members;
};

/// Where everything is, in units of about the distance between neighbouring nodes.
struct Layout {
  std::vector<Disc> discs;
  std::vector<int> discOf;      ///< By node.
  std::vector<QPointF> places;  ///< By node.
  QRectF bounds;
  /// Nodes are where their attributes or ties put them. A disc is then only its members and their middle.
  bool isMap = false;
  int unplaced = 0;  ///< On a map, the nodes that have no place of their own.
};

/// Discs never overlap, and the same input gives the same layout. `attraction` holds positive weights.
/// Throws Cancelled.
Layout layOut(const Clustering& clustering, const std::vector<Tie>& attraction, Control& control);

/// Moves the nodes of a layout to `places`, which are in its units.
void moveNodesTo(Layout& layout, std::vector<QPointF> places);
/// The same for places in any units. Those whose place is NaN stand in rows below the others.
void turnIntoMap(Layout& layout, std::vector<QPointF> places);

}  // namespace lamina::ui
