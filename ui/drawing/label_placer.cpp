#include "ui/drawing/label_placer.h"

#include <QPainter>
#include <algorithm>
#include <array>
#include <cmath>

namespace lamina::ui {
namespace {

constexpr double kPlacerCell = 2;

}  // namespace

LabelPlacer::LabelPlacer(const QRectF& area)
    : area_(area),
      grid_(0, 0, std::max(1, qRound(area.width() / kPlacerCell)),
            std::max(1, qRound(area.height() / kPlacerCell))),
      taken_(static_cast<std::size_t>(grid_.width()) * grid_.height()) {}

QRect LabelPlacer::cellsOf(const QRectF& box) const {
  const QRectF within = box.intersected(area_).translated(-area_.topLeft());
  if (!box.intersects(area_)) return {};
  const auto cell = [](double at) { return qRound(at / kPlacerCell); };
  return grid_ & QRect(QPoint(cell(within.left()), cell(within.top())),
                       QPoint(cell(within.right()) - 1, cell(within.bottom()) - 1));
}

void LabelPlacer::block(const QRectF& box) {
  const QRect cells = cellsOf(box);
  for (int y = cells.top(); y <= cells.bottom(); ++y) {
    for (int x = cells.left(); x <= cells.right(); ++x) taken_[y * grid_.width() + x] = true;
  }
}

bool LabelPlacer::isFree(const QRectF& box) const {
  if (!area_.contains(box)) return false;
  const QRect cells = cellsOf(box);
  for (int y = cells.top(); y <= cells.bottom(); ++y) {
    for (int x = cells.left(); x <= cells.right(); ++x) {
      if (taken_[y * grid_.width() + x]) return false;
    }
  }
  return true;
}

std::optional<QRectF> LabelPlacer::placeBeside(QPointF centre, double radius, QSizeF size, QPointF preferred,
                                               const std::function<bool(const QRectF&)>& isAllowed) {
  std::array<QPointF, 8> sides{{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
  std::stable_sort(sides.begin(), sides.begin() + 4, [&](QPointF a, QPointF b) {
    return QPointF::dotProduct(a, preferred) > QPointF::dotProduct(b, preferred);
  });
  for (const QPointF side : sides) {
    const double reach = radius / std::hypot(side.x(), side.y()) + 1;
    QRectF box({}, size);
    box.moveCenter(centre +
                   QPointF(side.x() * (reach + size.width() / 2), side.y() * (reach + size.height() / 2)));
    if (!isFree(box) || (isAllowed && !isAllowed(box))) continue;
    block(box.adjusted(-2, 0, 2, 0));
    return box;
  }
  return std::nullopt;
}

QSizeF labelSize(const QFontMetricsF& metrics, const QString& text) {
  return {metrics.horizontalAdvance(text) + 2, 0.9 * metrics.height()};
}

double widestLabel(const QFontMetricsF& metrics, const std::vector<QString>& texts) {
  double widest = 0;
  for (const QString& text : texts) widest = std::max(widest, labelSize(metrics, text).width());
  return widest;
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
               Qt::Alignment alignment) {
  const QFontMetricsF metrics(painter.font());
  const QString shown = metrics.elidedText(text, Qt::ElideRight, box.width() + 1);
  const double slack = box.width() - metrics.horizontalAdvance(shown);
  const double indent = alignment == Qt::AlignLeft ? 0 : alignment == Qt::AlignRight ? slack : slack / 2;
  painter.setPen(colour);
  painter.drawText(QPointF(box.left() + indent, box.center().y() + metrics.capHeight() / 2), shown);
}

void drawStandingLabel(QPainter& painter, QPointF end, double length, const QString& text,
                       const QColor& colour, Qt::AlignmentFlag which) {
  const bool hangs = which == Qt::AlignTop;
  painter.save();
  painter.translate(end);
  painter.rotate(-90);
  drawLabel(painter, {hangs ? -length : 0, -1, length, 2}, text, colour,
            hangs ? Qt::AlignRight : Qt::AlignLeft);
  painter.restore();
}

}  // namespace lamina::ui
