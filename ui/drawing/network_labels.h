#pragma once

#include <QTransform>
#include <set>

#include "ui/drawing/label_placer.h"
#include "ui/scene/scene.h"
#include "ui/style/theme.h"

namespace lamina::ui {

inline QRectF boxAround(QPointF centre, double radius) {
  return {centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius};
}

/// Where a group's label was drawn.
struct GroupLabel {
  int disc = 0;
  QRectF box;
};

/// The names in a picture of a scene. Those that are asked for first get the room, and none covers another
/// name or another group. Only the most important may cover nodes of their own group.
class NetworkLabels {
 public:
  /// `layout` has the discs of the scene's own, perhaps in other places.
  NetworkLabels(QPainter& painter, const Scene& scene, const Layout& layout, const QTransform& toScreen,
                const QRectF& area, const Theme& theme, const std::vector<NodeId>& visibleNodes);

  void keepClear(const QRectF& box);
  void nameForemost(const std::vector<NodeId>& nodes, const QColor& colour);
  void nameWhereFree(const std::vector<NodeId>& nodes);
  /// Without a title it gets its number.
  void nameDisc(int disc, const QColor& colour, bool isOpen, bool withTitle);
  /// The most central at any zoom, and the others as there is room.
  void nameCentralNodes(const QColor& colour);

  const std::vector<GroupLabel>& groupLabels() const { return groupLabels_; }

 private:
  struct Circle {
    int disc;
    QPointF centre;
    double radius;
  };

  bool coversOtherDisc(const QRectF& box, int own) const;
  std::optional<QRectF> place(const Circle& beside, QSizeF size, QPointF preferred, bool mayCoverNodes);
  void nameNode(NodeId node, const QColor& colour, bool mayCoverNodes);
  bool drawBadge(int disc, const QString& text, const QColor& colour);
  bool drawWithin(int disc, const QString& text, const QColor& ink);

  QPainter& painter_;
  const Scene& scene_;
  const Layout& layout_;
  const QTransform& toScreen_;
  const Theme& theme_;
  QRectF area_;
  double radius_;
  std::vector<bool> unnamed_;  ///< Of the visible nodes.
  std::vector<Circle> discsInSight_;
  std::set<QString> cutNames_;
  LabelPlacer labelsAndNodes_;
  LabelPlacer labels_;
  std::vector<GroupLabel> groupLabels_;
  int titles_ = 0;
};

}  // namespace lamina::ui
