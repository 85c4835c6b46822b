#pragma once

#include <QTransform>

#include "ui/drawing/label_placer.h"
#include "ui/scene/scene.h"
#include "ui/style/theme.h"

namespace lamina::ui {

inline QRectF boxAround(QPointF centre, double radius) {
  return {centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius};
}

/// The names in a picture of a scene. Those that are asked for first get the room, and none covers another.
/// Only the most important may cover nodes.
class NetworkLabels {
 public:
  NetworkLabels(QPainter& painter, const Scene& scene, const QTransform& toScreen, const QRectF& area,
                const Theme& theme, const std::vector<NodeId>& visibleNodes);

  void nameSelection(const std::vector<NodeId>& nodes);
  void nameDisc(int disc, const QColor& colour, bool isOpen);
  /// The most central at any zoom, and the others as there is room.
  void nameCentralNodes(const QColor& colour);

 private:
  std::optional<QRectF> place(QPointF centre, double radius, QSizeF size, QPointF preferred,
                              bool mayCoverNodes);
  void nameNode(NodeId node, const QColor& colour, bool mayCoverNodes);
  bool drawBadge(const Disc& disc, const QString& text, const QColor& colour, bool mayCoverNodes);

  QPainter& painter_;
  const Scene& scene_;
  const QTransform& toScreen_;
  const Theme& theme_;
  QRectF area_;
  double radius_;
  std::vector<bool> unnamed_;  ///< Of the visible nodes.
  LabelPlacer labelsAndNodes_;
  LabelPlacer labels_;
  int titles_ = 0;
};

}  // namespace lamina::ui
