#pragma once

#include "ui/document/document.h"
#include "ui/scene/layer_flows.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// An alluvial diagram of the clusters across all layers. A click on a band or a ribbon selects its nodes.
class FlowView : public Canvas {
  Q_OBJECT

 public:
  explicit FlowView(Document& document);

  void setFlows(LayerFlowsPtr flows);
  bool hasFigure() const override { return flows_ != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override { return {690, 340}; }

 protected:
  QString tooltipAt(QPoint point) const override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  Document& document_;
  LayerFlowsPtr flows_;
};

}  // namespace lamina::ui
