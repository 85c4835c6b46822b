#pragma once

#include <QElapsedTimer>

#include "ui/document/run_editor.h"
#include "ui/views/canvas.h"
#include "ui/views/name_editor.h"
#include "ui/views/network_picture.h"

namespace lamina::ui {

/// The node-link picture. A click selects, Ctrl adds, Shift draws a box, and a node can be dragged into
/// another group. A double click on a group's label renames it.
class ClusterView : public ZoomCanvas {
  Q_OBJECT

 public:
  /// An inset is a small picture beside another view, and has the shortest of legends.
  enum class Role { Main, Inset };
  ClusterView(Document& document, RunEditor& editor, Role role = Role::Main);

  /// These are named instead of the most central nodes.
  void setNamedNodes(std::vector<NodeId> nodes);
  void setTiesShown(TiesShown ties);
  void setNamesShown(bool names);
  bool isOpen(int disc) const;
  /// Whether nodes are still on their way from where the last picture had them.
  bool isInMotion() const { return movingFrom_ != nullptr; }
  /// As they were last drawn.
  const std::vector<GroupLabel>& groupLabels() const { return groupLabels_; }

  bool hasFigure() const override { return document_.scene() != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;

 protected:
  QRectF world() const override { return framedBounds(document_.scene()->layout); }
  QRectF area(QSize size, const Theme& theme) const override;
  Camera limited(Camera camera) const override;
  void clicked(QPoint point, Qt::KeyboardModifiers modifiers) override;
  QString tooltipAt(QPoint point) const override;
  Drawing screenDrawing(const Theme& theme) override;
  void paintOverlay(QPainter& painter) override;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  struct Hit {
    int disc = -1;
    NodeId node = -1;
    bool isLabel = false;

    bool operator==(const Hit&) const = default;
  };
  enum class Gesture { Pan, Box, Carry };

  NetworkLook currentLook() const;
  NetworkPicture pictureOf(QSize size, const Theme& theme) const;
  Hit hitAt(QPoint point) const;
  void followScene();
  void revealSelection();
  void zoomTo(const QRectF& part);
  void selectBox(const QRectF& box, bool adding);
  void drop(QPoint point);
  void rename(int disc);

  Document& document_;
  RunEditor& editor_;
  Role role_;
  ScenePtr shown_;
  ScenePtr movingFrom_;
  QElapsedTimer sinceMotion_;
  QTimer motionTicks_;
  std::vector<GroupLabel> groupLabels_;
  std::shared_ptr<std::vector<GroupLabel>> labelsOfNextFrame_;  ///< Filled on the thread that draws it.
  NameEditor* nameEditor_;
  NodeId pressedNode_ = -1;
  NetworkLook look_;
  Hit hovered_;
  Gesture gesture_ = Gesture::Pan;
  QPoint pointer_;
};

}  // namespace lamina::ui
