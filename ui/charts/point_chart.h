#pragma once

#include <optional>

#include "ui/charts/chart.h"

namespace lamina::ui {

struct ChartPoint {
  QPointF at;
  int run = 0;  ///< The number of the run that a click opens, or 0.
  QString label;
  QString tooltip;
};

struct ChartSeries {
  enum class Style { Points, JoinedPoints, Steps, Dashes };

  QString name;  ///< Empty to leave it out of the legend.
  Style style = Style::Points;
  int colour = 0;
  std::vector<ChartPoint> points;
};

struct ChartContent {
  QString xTitle;
  QString yTitle;
  bool logarithmicX = false;
  std::vector<std::pair<double, QString>> xTicks;  ///< Empty for round numbers.
  std::vector<ChartSeries> series;
  int ringedRun = 0;
};

/// Points and lines, for comparisons, sweeps and the bounds of a run.
class PointChart : public Chart {
  Q_OBJECT

 public:
  using Chart::Chart;

  const ChartContent& content() const { return content_; }
  void setContent(ChartContent content);
  bool hasFigure() const override { return !content_.series.empty(); }

 signals:
  void runClicked(int number);

 protected:
  void fill(QCustomPlot& plot, QSize size, const Theme& theme) const override;
  std::vector<LegendEntry> legend(QSize size, const Theme& theme) const override;
  void clicked(QPoint point) override;
  QString tooltipAt(QPoint point) const override;

 private:
  const ChartPoint* pointAt(QPoint point) const;

  ChartContent content_;
};

}  // namespace lamina::ui
