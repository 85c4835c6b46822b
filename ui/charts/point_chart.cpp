#include "ui/charts/point_chart.h"

#include <qcustomplot.h>

#include "ui/drawing/label_placer.h"

namespace lamina::ui {
namespace {

bool hasMarkers(const ChartSeries& series) {
  return series.style == ChartSeries::Style::Points || series.style == ChartSeries::Style::JoinedPoints;
}

// The markers and their labels, which can be placed only once the axes have their pixels.
class LabelledMarkers : public QCPAbstractItem {
 public:
  LabelledMarkers(QCustomPlot* plot, ChartContent content, Theme theme)
      : QCPAbstractItem(plot), content_(std::move(content)), theme_(std::move(theme)) {}

  double selectTest(const QPointF& /*point*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
    return -1;
  }

 protected:
  void draw(QCPPainter* painter) override {
    LabelPlacer placer(mParentPlot->axisRect()->rect());
    std::vector<std::pair<QPointF, QString>> labels;
    for (const ChartSeries& series : content_.series) {
      if (!hasMarkers(series)) continue;
      for (const ChartPoint& point : series.points) {
        const QPointF at(mParentPlot->xAxis->coordToPixel(point.at.x()),
                         mParentPlot->yAxis->coordToPixel(point.at.y()));
        painter->setPen(QPen(theme_.background, 0.8));
        painter->setBrush(theme_.colour(series.colour));
        painter->drawEllipse(at, 4.5, 4.5);
        placer.block(QRectF(at - QPointF(4, 4), QSizeF(8, 8)));
        if (point.run != 0 && point.run == content_.ringedRun) {
          painter->setPen(QPen(theme_.text, 1.3));
          painter->setBrush(Qt::NoBrush);
          painter->drawEllipse(at, 7, 7);
        }
        if (!point.label.isEmpty()) addLabel(labels, at, point.label);
      }
    }
    painter->setFont(theme_.font);
    for (const auto& [at, text] : labels) {
      const auto box = placer.placeBeside(at, 8, labelSize(QFontMetricsF(theme_.font), text), {1, -0.5});
      if (!box) continue;
      painter->fillRect(*box, theme_.background);
      drawLabel(*painter, *box, text, theme_.text);
    }
  }

 private:
  // Points that coincide, as several values of p often do, share one label.
  static void addLabel(std::vector<std::pair<QPointF, QString>>& labels, QPointF at, const QString& text) {
    for (auto& [place, known] : labels) {
      if ((place - at).manhattanLength() > 2) continue;
      known += ", " + text.section("= ", -1);
      return;
    }
    labels.emplace_back(at, text);
  }

  ChartContent content_;
  Theme theme_;
};

void fitRange(QCPAxis& axis, const std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (axis.scaleType() == QCPAxis::stLogarithmic) return axis.setRange(*least / 2, *most * 2);
  const double spread = *most - *least;
  const double margin =
      spread > 1e-6 * std::abs(*most) ? 0.1 * spread : std::max(0.05 * std::abs(*most), 0.5);
  axis.setRange(*least - margin, *most + margin);
}

}  // namespace

void PointChart::setContent(ChartContent content) {
  content_ = std::move(content);
  std::erase_if(content_.series, [](const ChartSeries& series) { return series.points.empty(); });
  refresh();
}

void PointChart::fill(QCustomPlot& plot, QSize size, const Theme& theme) const {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const ChartSeries& series : content_.series) {
    // A curve, unlike a graph, keeps its points in their order.
    auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
    const bool dashed = series.style == ChartSeries::Style::Dashes;
    curve->setPen(QPen(dashed ? theme.text : theme.colour(series.colour), dashed ? 1 : 1.6,
                       dashed ? Qt::DashLine : Qt::SolidLine));
    curve->setVisible(series.style != ChartSeries::Style::Points);
    for (const ChartPoint& point : series.points) {
      if (series.style == ChartSeries::Style::Steps && curve->dataCount() > 0)
        curve->addData(point.at.x(), ys.back());
      curve->addData(xs.emplace_back(point.at.x()), ys.emplace_back(point.at.y()));
    }
  }
  plot.xAxis->setLabel(content_.xTitle);
  plot.yAxis->setLabel(content_.yTitle);
  plot.xAxis->ticker()->setTickCount(std::clamp(size.width() / 110, 2, 8));
  if (content_.logarithmicX) {
    plot.xAxis->setScaleType(QCPAxis::stLogarithmic);
    plot.xAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
  } else if (!content_.xTicks.empty()) {
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    const std::size_t step = 1 + content_.xTicks.size() * 40 / size.width();
    for (std::size_t tick = 0; tick < content_.xTicks.size(); tick += step) {
      ticker->addTick(content_.xTicks[tick].first, content_.xTicks[tick].second);
    }
    plot.xAxis->setTicker(ticker);
  }
  fitRange(*plot.xAxis, xs);
  fitRange(*plot.yAxis, ys);
  new LabelledMarkers(&plot, content_, theme);
}

std::vector<LegendEntry> PointChart::legend(QSize /*size*/, const Theme& theme) const {
  std::vector<LegendEntry> entries;
  for (const ChartSeries& series : content_.series) {
    if (series.name.isEmpty()) continue;
    const bool dashed = series.style == ChartSeries::Style::Dashes;
    entries.push_back({series.name, hasMarkers(series) ? LegendEntry::Sample::Dot : LegendEntry::Sample::Line,
                       dashed ? theme.text : theme.colour(series.colour),
                       dashed ? Qt::DashLine : Qt::SolidLine});
  }
  return entries;
}

const ChartPoint* PointChart::pointAt(QPoint point) const {
  const ChartPoint* found = nullptr;
  double nearest = 12;
  for (const ChartSeries& series : content_.series) {
    for (const ChartPoint& candidate : series.points) {
      const double distance = QLineF(toScreen(candidate.at), point).length();
      if (candidate.run == 0 || !(distance < nearest)) continue;
      nearest = distance;
      found = &candidate;
    }
  }
  return found;
}

void PointChart::clicked(QPoint point) {
  if (const ChartPoint* found = pointAt(point)) emit runClicked(found->run);
}

QString PointChart::tooltipAt(QPoint point) const {
  const ChartPoint* found = pointAt(point);
  return found != nullptr ? found->tooltip : QString();
}

}  // namespace lamina::ui
