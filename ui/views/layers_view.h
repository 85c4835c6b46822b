#pragma once

#include "ui/document/document.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// Small multiples of the cluster layout, one for each layer. It grows taller than its scroll area if
/// they would be too small to read.
class LayersView : public Canvas {
  Q_OBJECT

 public:
  explicit LayersView(Document& document);

  bool hasFigure() const override { return document_.scene() != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override;
  int heightForWidth(int width) const override;
  bool hasHeightForWidth() const override { return true; }

 signals:
  /// The focus layer was double-clicked.
  void layerOpened();

 protected:
  QString tooltipAt(QPoint point) const override;
  void paintOverlay(QPainter& painter) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;

 private:
  int layerAt(QPoint point) const;

  Document& document_;
};

}  // namespace lamina::ui
