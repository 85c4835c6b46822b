#pragma once

#include "ui/document/document.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// A map of the largest groups by the layers: which support each group, and which go against it. A click
/// selects the group and focuses the layer.
class SupportView : public Canvas {
  Q_OBJECT

 public:
  explicit SupportView(Document& document);

  bool hasFigure() const override;
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override;

 protected:
  QString tooltipAt(QPoint point) const override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  Document& document_;
};

}  // namespace lamina::ui
