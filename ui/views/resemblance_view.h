#pragma once

#include "ui/document/document.h"
#include "ui/scene/layer_flows.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// How alike the groups of each two layers are. A click selects the nodes on which the two differ.
class ResemblanceView : public Canvas {
  Q_OBJECT

 public:
  explicit ResemblanceView(Document& document);

  void setFlows(LayerFlowsPtr flows);
  bool hasFigure() const override { return flows_ && !flows_->resemblances.empty(); }
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override { return {460, 400}; }

 protected:
  QString tooltipAt(QPoint point) const override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  /// The row and the column, if there is a cell.
  std::optional<std::pair<int, int>> cellAt(QPoint point) const;

  Document& document_;
  LayerFlowsPtr flows_;
};

}  // namespace lamina::ui
