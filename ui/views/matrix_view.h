#pragma once

#include "ui/document/document.h"
#include "ui/drawing/matrix_drawing.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// The pair weights, or the relaxation's distances, with rows and columns ordered by cluster.
class MatrixView : public ZoomCanvas {
  Q_OBJECT

 public:
  explicit MatrixView(Document& document);

  /// It holds only for runs that have distances; others show the weights.
  void setDistancesShown(bool distances);

  bool hasFigure() const override { return document_.scene() && !document_.scene()->order.empty(); }
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override { return {690, 510}; }

 protected:
  QRectF world() const override;
  QRectF area(QSize size, const Theme& /*theme*/) const override { return matrixSquare(size); }
  Camera limited(Camera camera) const override;
  void clicked(QPoint point, Qt::KeyboardModifiers modifiers) override;
  QString tooltipAt(QPoint point) const override;

 private:
  MatrixLook look() const;
  /// The row's node and the column's, or nothing.
  std::vector<NodeId> pairAt(QPoint point) const;

  Document& document_;
  bool distances_ = false;
};

}  // namespace lamina::ui
