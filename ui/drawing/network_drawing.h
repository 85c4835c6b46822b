#pragma once

#include <QTransform>
#include <set>

#include "ui/drawing/legend.h"
#include "ui/drawing/network_labels.h"
#include "ui/scene/scene.h"

namespace lamina::ui {

enum class TiesShown { All, Disagreeing, None };

/// How to draw a scene as nodes and links.
struct NetworkLook {
  int layer = kAllLayers;  ///< Of the instance.
  TiesShown ties = TiesShown::All;
  double tieShare = 1;  ///< Of the usual number of ties, for small pictures.
  bool names = true;
  bool clusterNumbers = true;
  bool styled = true;  ///< Whether an attribute may take the colours from the clusters.
  std::vector<NodeId> selection;
  std::vector<NodeId> ringed;  ///< Marked without dimming the others.
  std::set<int> openedDiscs;
  RunPtr colouredBy;        ///< Null for the scene's own run.
  Constraints constraints;  ///< Drawn as lines.
  std::vector<NodeId> pinned;
  /// If there are any, these are named instead of the most central nodes, and groups go by their numbers.
  std::vector<NodeId> named;
  LayoutPtr inMotion;  ///< Stands in for the scene's layout while that is being reached.
};

struct DrawnNetwork {
  QString note;  ///< If the weaker ties had to be left out.
  std::vector<GroupLabel> groupLabels;
};

/// For one of NodeClasses::ofNodes. The last shape is for the nodes that have no value.
inline int shapeOfClass(int index) {
  return index < 0 ? kShapeCount - 1 : index;
}

/// Whether a disc shows its nodes at this many pixels a unit. Those of a small network always do.
bool discIsOpen(const Scene& scene, int disc, double scale, const std::set<int>& opened);
double nodeRadius(double scale);
/// The layout's bounds, widened so that a tiny network is not blown up.
QRectF framedBounds(const Layout& layout);

/// Draws what falls in `area`.
DrawnNetwork drawNetwork(QPainter& painter, const Scene& scene, const QTransform& toScreen,
                         const QRectF& area, const NetworkLook& look, const Theme& theme);

/// What the nodes' colours, shapes, outlines and pins stand for beyond their clusters, and the constraints'
/// lines.
std::vector<LegendEntry> nodeLegend(const Scene& scene, const NetworkLook& look, const Theme& theme);
/// The kinds of tie that can appear.
std::vector<LegendEntry> tieLegend(const Scene& scene, int layer, TiesShown shown, const Theme& theme);

}  // namespace lamina::ui
