#pragma once

#include <QRectF>
#include <memory>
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
  int seats = 0;  ///< The spots for members. Some stay empty when members leave.
};

/// Where everything is, in units of about the distance between neighbouring nodes.
struct Layout {
  std::vector<Disc> discs;
  std::vector<int> discOf;      ///< By node.
  std::vector<QPointF> places;  ///< By node.
  std::vector<int> seatOf;      ///< By node, within its disc.
  QRectF bounds;
  /// Nodes are where their attributes or ties put them. A disc is then only its members and their middle.
  bool isMap = false;
  int unplaced = 0;  ///< On a map, the nodes that have no place of their own.
};

using LayoutPtr = std::shared_ptr<const Layout>;

/// Discs never overlap, and the same input gives the same layout. `attraction` holds positive weights.
/// Throws Cancelled.
Layout layOut(const Clustering& clustering, const std::vector<Tie>& attraction, Control& control);

/// The same, but groups and nodes stay where `before` has them, as far as there is room.
Layout layOutLike(const Layout& before, const Clustering& clustering, Control& control);

/// The discs and nodes of `to`, a share of their way from `from`, which is a layout of the same nodes.
Layout layoutBetween(const Layout& from, const Layout& to, double share);

/// Moves the nodes of a layout to `places`, which are in its units.
void moveNodesTo(Layout& layout, std::vector<QPointF> places);
/// The same for places in any units. Those whose place is NaN stand in rows below the others.
void turnIntoMap(Layout& layout, std::vector<QPointF> places);

}  // namespace lamina::ui
