#include "ui/drawing/legend.h"

#include <QPainter>

#include "ui/drawing/label_placer.h"

namespace lamina::ui {
namespace {

double sampleWidth(const LegendEntry& entry) {
  if (entry.sample == LegendEntry::Sample::None) return 0;
  return entry.sample == LegendEntry::Sample::Line ? 22 : 14;
}

std::vector<QRectF> legendBoxes(const std::vector<LegendEntry>& entries, double width, const Theme& theme) {
  constexpr double kGap = 12;
  const QFontMetricsF metrics(theme.font);
  std::vector<QRectF> boxes;
  QPointF next;
  for (const LegendEntry& entry : entries) {
    const double needed = std::min(width, sampleWidth(entry) + metrics.horizontalAdvance(entry.text) + 1);
    if (next.x() > 0 && next.x() + needed > width) next = {0, next.y() + theme.lineHeight()};
    boxes.emplace_back(next, QSizeF(needed, theme.lineHeight()));
    next.rx() += needed + kGap;
  }
  return boxes;
}

void drawSample(QPainter& painter, const LegendEntry& entry, QPointF left) {
  const QPointF centre = left + QPointF(5, 0);
  painter.setPen(Qt::NoPen);
  painter.setBrush(entry.colour);
  switch (entry.sample) {
    case LegendEntry::Sample::None:
      return;
    case LegendEntry::Sample::Line:
      painter.setPen(QPen(entry.colour, 1.5, entry.lineStyle, Qt::FlatCap));
      return painter.drawLine(left, left + QPointF(18, 0));
    case LegendEntry::Sample::Box:
      painter.setPen(QPen(translucent(Qt::gray, 0.4), 0.6));  // Or else a pale one would not be seen.
      return painter.drawRect(QRectF(centre - QPointF(4.5, 4.5), QSizeF(9, 9)));
    case LegendEntry::Sample::Dot:
      return drawMarker(painter, centre, 4, entry.shape);
    case LegendEntry::Sample::Ring:
      painter.setPen(QPen(entry.colour, 1.4));
      painter.setBrush(Qt::NoBrush);
      return painter.drawEllipse(centre, 4, 4);
    case LegendEntry::Sample::Arrow:
      return painter.drawConvexPolygon(QPolygonF({{-4, -3.5}, {4, -3.5}, {0, 3.5}}).translated(centre));
    case LegendEntry::Sample::Pin:
      return drawPin(painter, centre + QPointF(-4, 5), entry.colour, Qt::transparent);
    case LegendEntry::Sample::Diamond:
      return painter.drawConvexPolygon(
          QPolygonF({{0, -4.5}, {4.5, 0}, {0, 4.5}, {-4.5, 0}}).translated(centre));
  }
}

}  // namespace

double legendHeight(const std::vector<LegendEntry>& entries, double width, const Theme& theme) {
  return entries.empty() ? 0 : legendBoxes(entries, width, theme).back().bottom();
}

void drawLegend(QPainter& painter, const std::vector<LegendEntry>& entries, const QRectF& area,
                const Theme& theme) {
  const std::vector<QRectF> boxes = legendBoxes(entries, area.width(), theme);
  painter.setFont(theme.font);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const LegendEntry& entry = entries[index];
    const QRectF box = boxes[index].translated(area.topLeft());
    drawSample(painter, entry, {box.left(), box.center().y()});
    drawLabel(painter, box.adjusted(sampleWidth(entry), 0, 0, 0), entry.text,
              entry.sample == LegendEntry::Sample::None ? theme.muted : theme.text, Qt::AlignLeft);
  }
}

}  // namespace lamina::ui
