#pragma once

#include "ui/document/workbench.h"
#include "ui/scene/level_flows.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// The levels as flows from coarse to fine. A click on a band selects its nodes, and one on a caption shows
/// that level.
class LevelsView : public Canvas {
  Q_OBJECT

 public:
  explicit LevelsView(Workbench& bench);

  void setFlows(LevelFlowsPtr flows);
  bool hasFigure() const override { return flows_ != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;

 protected:
  QString tooltipAt(QPoint point) const override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  Workbench& bench_;
  LevelFlowsPtr flows_;
};

}  // namespace lamina::ui
