#pragma once

#include <QFontMetricsF>
#include <QRectF>
#include <functional>
#include <optional>
#include <vector>

class QPainter;

namespace lamina::ui {

/// Finds room for labels, first come first served, so that none covers another or a marker.
class LabelPlacer {
 public:
  explicit LabelPlacer(const QRectF& area);

  void block(const QRectF& box);
  bool isFree(const QRectF& box) const;
  /// Takes the first free box beside a round marker, trying first the side that `preferred` points to.
  /// `isAllowed` may rule out more.
  std::optional<QRectF> placeBeside(QPointF centre, double radius, QSizeF size, QPointF preferred,
                                    const std::function<bool(const QRectF&)>& isAllowed = {});

 private:
  QRect cellsOf(const QRectF& box) const;

  QRectF area_;
  QRect grid_;
  std::vector<bool> taken_;
};

/// The box that a line of text needs.
QSizeF labelSize(const QFontMetricsF& metrics, const QString& text);
double widestLabel(const QFontMetricsF& metrics, const std::vector<QString>& texts);
/// One line of plain text in the painter's font, shortened with … if it does not fit.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
               Qt::Alignment alignment = Qt::AlignHCenter);

/// The same upright, at most `length` long. Its top or its bottom is at `end`.
void drawStandingLabel(QPainter& painter, QPointF end, double length, const QString& text,
                       const QColor& colour, Qt::AlignmentFlag which);

}  // namespace lamina::ui
