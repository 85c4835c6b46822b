#pragma once

#include "ui/document/run_editor.h"
#include "ui/drawing/network_drawing.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// The node-link picture. A click selects, Ctrl adds, Shift draws a box, and a selected node can be
/// dragged into another cluster.
class ClusterView : public ZoomCanvas {
  Q_OBJECT

 public:
  ClusterView(Document& document, RunEditor& editor);

  void setTiesShown(TiesShown ties);
  void setNamesShown(bool names);
  bool isOpen(int disc) const;

  bool hasFigure() const override { return document_.scene() != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;

 protected:
  QRectF world() const override { return framedBounds(*document_.scene()); }
  QRectF area(QSize size, const Theme& theme) const override;
  Camera limited(Camera camera) const override;
  void clicked(QPoint point, Qt::KeyboardModifiers modifiers) override;
  QString tooltipAt(QPoint point) const override;
  void paintOverlay(QPainter& painter) override;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  struct Hit {
    int disc = -1;
    NodeId node = -1;

    bool operator==(const Hit&) const = default;
  };
  enum class Gesture { Pan, Box, Carry };

  Hit hitAt(QPoint point) const;
  void followScene();
  void revealSelection();
  void zoomTo(const QRectF& part);
  void selectBox(const QRectF& box, bool adding);
  void drop(QPoint point);

  Document& document_;
  RunEditor& editor_;
  ScenePtr shown_;
  NetworkLook look_;
  Hit hovered_;
  Gesture gesture_ = Gesture::Pan;
  QPoint pointer_;
};

}  // namespace lamina::ui
