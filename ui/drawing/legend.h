#pragma once

#include <QPen>
#include <QRectF>
#include <vector>

#include "ui/style/theme.h"

namespace lamina::ui {

struct LegendEntry {
  enum class Sample { None, Line, Box, Dot, Ring, Diamond, Arrow, Pin };

  QString text;
  Sample sample = Sample::None;
  QColor colour;
  Qt::PenStyle lineStyle = Qt::SolidLine;
  int shape = 0;  ///< Of a dot.
};

/// Entries run from left to right, and wrap.
double legendHeight(const std::vector<LegendEntry>& entries, double width, const Theme& theme);
void drawLegend(QPainter& painter, const std::vector<LegendEntry>& entries, const QRectF& area,
                const Theme& theme);

}  // namespace lamina::ui
