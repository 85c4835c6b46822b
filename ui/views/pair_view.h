#pragma once

#include "ui/document/document.h"
#include "ui/scene/run_pair.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// Two runs on one layout, with an alluvial diagram between them.
class PairView : public Canvas {
  Q_OBJECT

 public:
  explicit PairView(Document& document);

  /// Null while there are not two runs.
  const std::shared_ptr<const RunPair>& pair() const { return pair_; }

  bool hasFigure() const override { return pair_ != nullptr; }
  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override { return {690, 300}; }

 signals:
  void pairChanged();

 protected:
  QString tooltipAt(QPoint point) const override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  void follow();
  void setPair(std::shared_ptr<const RunPair> pair);
  /// −1 if there is none.
  NodeId nodeAt(QPoint point) const;

  Document& document_;
  std::shared_ptr<const RunPair> pair_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
