#include "ui/charts/chart.h"

#include <qcustomplot.h>

#include <QPicture>

namespace lamina::ui {
namespace {

// QCPLegend is a rigid grid. This one wraps, and looks the same as in the other views.
class WrappingLegend : public QCPAbstractItem {
 public:
  WrappingLegend(QCustomPlot* plot, std::vector<LegendEntry> entries, const QRectF& area, Theme theme)
      : QCPAbstractItem(plot), entries_(std::move(entries)), area_(area), theme_(std::move(theme)) {
    setClipToAxisRect(false);
  }

  double selectTest(const QPointF& /*point*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
    return -1;
  }

 protected:
  void draw(QCPPainter* painter) override { drawLegend(*painter, entries_, area_, theme_); }

 private:
  std::vector<LegendEntry> entries_;
  QRectF area_;
  Theme theme_;
};

void resetAxis(QCPAxis& axis, const Theme& theme) {
  axis.setBasePen(QPen(theme.muted));
  axis.setTickPen(QPen(theme.muted));
  axis.setTickLength(0, 3);
  axis.setSubTicks(false);
  axis.setTickLabelFont(theme.font);
  axis.setTickLabelColor(theme.text);
  axis.setTickLabelPadding(3);
  axis.setTickLabelRotation(0);
  axis.setLabelFont(theme.font);
  axis.setLabelColor(theme.text);
  axis.setLabelPadding(3);
  axis.setLabel({});
  axis.setNumberFormat("g");
  axis.setNumberPrecision(7);
  axis.setScaleType(QCPAxis::stLinear);
  axis.setRangeReversed(false);
  axis.setPadding(5);
  axis.setTicker(QSharedPointer<QCPAxisTicker>::create());
  axis.ticker()->setTickCount(4);
  axis.grid()->setPen(QPen(theme.grid));
  axis.grid()->setZeroLinePen(Qt::NoPen);
}

}  // namespace

Chart::Chart(const QString& title) : View(title), plot_(new QCustomPlot(this)) {
  plot_->setAttribute(Qt::WA_TransparentForMouseEvents);
  plot_->setFocusPolicy(Qt::NoFocus);
  plot_->hide();
}

void Chart::compose(QCustomPlot& plot, QSize size, const Theme& theme) const {
  plot.clearItems();
  plot.clearPlottables();
  plot.setLocale(QLocale::c());
  plot.setBackground(theme.background);
  for (QCPAxis* axis : {plot.xAxis, plot.yAxis, plot.yAxis2}) resetAxis(*axis, theme);
  plot.yAxis2->setVisible(false);
  if (size.height() < kLowHeight) {
    for (QCPAxis* axis : {plot.yAxis, plot.yAxis2}) axis->ticker()->setTickCount(2);
  }
  std::vector<LegendEntry> entries = legend(size, theme);
  const double left = size.height() < kLowHeight ? 8 : 8 + theme.lineHeight();
  const double width = size.width() - left - 10;
  const double height = legendHeight(entries, width, theme);
  plot.axisRect()->setMinimumMargins({8, qRound(height) + 10, 14, 6});
  plot.axisRect()->setMinimumSize(10, 10);
  fill(plot, size, theme);
  new WrappingLegend(&plot, std::move(entries), QRectF(left, 4, width, height), theme);
}

void Chart::redraw() {
  plot_->setVisible(hasFigure());
  update();
  if (!hasFigure()) return;
  plot_->setGeometry(rect());
  plot_->setBufferDevicePixelRatio(devicePixelRatioF());
  compose(*plot_, size(), Theme::of(*this));
  plot_->replot();
}

Drawing Chart::drawing(QSize size, const Theme& theme) const {
  // A widget must stay on the GUI thread, but a record of its painting may leave.
  QCustomPlot plot;
  compose(plot, size, theme);
  QPicture picture;
  QCPPainter recorder(&picture);
  recorder.setMode(QCPPainter::pmVectorized);
  recorder.setMode(QCPPainter::pmNonCosmetic);
  plot.toPainter(&recorder, size.width(), size.height());
  recorder.end();
  return [record = QByteArray(picture.data(), static_cast<int>(picture.size()))](QPainter& painter) {
    // Playing moves a picture's read position, so each call needs its own.
    QPicture copy;
    copy.setData(record.constData(), record.size());
    painter.save();
    // Qt scales a picture by the device's resolution, which the caller has done already.
    painter.scale(1.0 * copy.logicalDpiX() / painter.device()->logicalDpiX(),
                  1.0 * copy.logicalDpiY() / painter.device()->logicalDpiY());
    copy.play(&painter);
    painter.restore();
  };
}

QPointF Chart::toScreen(QPointF coordinates) const {
  return {plot_->xAxis->coordToPixel(coordinates.x()), plot_->yAxis->coordToPixel(coordinates.y())};
}

QRect Chart::plotArea() const {
  return plot_->axisRect()->rect();
}

QPointF Chart::toCoordinates(QPoint point) const {
  return {plot_->xAxis->pixelToCoord(point.x()), plot_->yAxis->pixelToCoord(point.y())};
}

void Chart::mousePressEvent(QMouseEvent* event) {
  if (event->button() == Qt::LeftButton && hasFigure()) clicked(event->pos());
}

}  // namespace lamina::ui
