#pragma once

#include "ui/drawing/legend.h"
#include "ui/views/view.h"

class QCustomPlot;

namespace lamina::ui {

/// A view drawn by QCustomPlot. Exports fill a second plot, so the one on the screen is never restyled.
class Chart : public View {
  Q_OBJECT

 public:
  /// Below this height, a chart has fewer ticks and shorter labels.
  static constexpr int kLowHeight = 260;

  explicit Chart(const QString& title);

  Drawing drawing(QSize size, const Theme& theme) const override;
  QSize exportSize() const override { return {690, 300}; }
  /// The pixel of a point in the coordinates of the bottom and left axes.
  QPointF toScreen(QPointF coordinates) const;
  /// Within the axes, as it was last drawn.
  QRect plotArea() const;

 protected:
  /// Fills an empty plot whose axes are styled already, and whose top margin holds the legend.
  virtual void fill(QCustomPlot& plot, QSize size, const Theme& theme) const = 0;
  virtual std::vector<LegendEntry> legend(QSize size, const Theme& theme) const = 0;
  virtual void clicked(QPoint point) = 0;
  QPointF toCoordinates(QPoint point) const;

  void redraw() override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  void compose(QCustomPlot& plot, QSize size, const Theme& theme) const;

  QCustomPlot* plot_;
};

}  // namespace lamina::ui
