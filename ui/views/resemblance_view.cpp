#include "ui/views/resemblance_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>

#include "ui/drawing/label_placer.h"
#include "ui/drawing/legend.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// Shades start here or lower, or layers that are nearly the same would look unlike.
constexpr double kHighestPalest = 0.8;

// The names stand to the left of it and, upright, below it.
QRectF resemblanceGrid(const LayerFlows& flows, QSize size, const Theme& theme) {
  const double widest = widestLabel(QFontMetricsF(theme.font), flows.columnNames());
  const double names = std::min(widest, 0.3 * std::min(size.width(), size.height())) + 8;
  const double top = 2 * theme.lineHeight() + 6;
  const double side = std::max(1.0, std::min(size.width() - names - 12, size.height() - top - names - 4));
  return {names + (size.width() - names - side) / 2, top, side, side};
}

void drawResemblances(QPainter& painter, const LayerFlows& flows, QSize size, const Theme& theme) {
  const QRectF grid = resemblanceGrid(flows, size, theme);
  const double cell = grid.width() / flows.columnCount();
  double palest = kHighestPalest;
  for (const auto& row : flows.resemblances) {
    for (const std::optional<double>& value : row)
      palest = std::min(palest, std::floor(10 * value.value_or(1)) / 10);
  }
  const auto shadeOf = [&](double value) {
    return theme.tint(theme.colour(0), 0.14 + 0.86 * (value - palest) / (1 - palest));
  };
  painter.setFont(theme.font);
  painter.setRenderHint(QPainter::Antialiasing, false);
  const double room = std::min(size.height() - grid.bottom(), grid.left()) - 6;
  const std::vector<QString> names = shortenedApart(flows.columnNames(), QFontMetricsF(theme.font), room);
  const double gap = cell > theme.lineHeight() ? 1 : 0;
  const bool hasRoomForValues = cell > QFontMetricsF(theme.font).horizontalAdvance("-0.00") + 6;
  const int step = static_cast<int>(std::ceil(QFontMetricsF(theme.font).height() / cell));
  for (int row = 0; row < flows.columnCount(); ++row) {
    for (int column = 0; column < flows.columnCount(); ++column) {
      const std::optional<double>& value = flows.resemblances[row][column];
      if (!value) continue;
      const QRectF box(grid.left() + column * cell, grid.top() + row * cell, cell - gap, cell - gap);
      painter.fillRect(box, shadeOf(*value));
      if (hasRoomForValues) drawLabel(painter, box, QString::number(*value, 'f', 2), inkOn(shadeOf(*value)));
    }
    const QRectF label(0, grid.top() + (row + 0.5) * cell - theme.lineHeight() / 2, grid.left() - 4,
                       theme.lineHeight());
    if (row % step != 0) continue;
    drawLabel(painter, label, names[row], theme.text, Qt::AlignRight);
    drawStandingLabel(painter, {grid.left() + (row + 0.5) * cell, grid.bottom() + 4}, room, names[row],
                      theme.text, Qt::AlignTop);
  }
  const std::vector<LegendEntry> legend{
      {"1: the same groups", LegendEntry::Sample::Box, shadeOf(1)},
      {QString::number(palest) + ": less alike", LegendEntry::Sample::Box, shadeOf(palest)},
      {"Blank: too few nodes in both. 0 would be chance (adjusted Rand index)."}};
  drawLegend(painter, legend, {8, 4, size.width() - 16.0, theme.lineHeight()}, theme);
}

}  // namespace

ResemblanceView::ResemblanceView(Document& document)
    : Canvas("How alike the layers are"), document_(document) {
  setFlows(nullptr);
}

void ResemblanceView::setFlows(LayerFlowsPtr flows) {
  flows_ = std::move(flows);
  setPlaceholder(
      flows_ ? "There are too many layers to compare each with each."
             : "Once you have found who changes group, this shows which layers have nearly the same groups.");
  forgetFrame();
}

Drawing ResemblanceView::drawing(QSize size, const Theme& theme) const {
  return [flows = flows_, size, theme](QPainter& painter) { drawResemblances(painter, *flows, size, theme); };
}

std::optional<std::pair<int, int>> ResemblanceView::cellAt(QPoint point) const {
  if (!hasFigure()) return std::nullopt;
  const QRectF grid = resemblanceGrid(*flows_, size(), Theme::of(*this));
  const auto indexAt = [&](double offset) {
    return std::min(static_cast<int>(offset / grid.width() * flows_->columnCount()),
                    flows_->columnCount() - 1);
  };
  if (!grid.contains(point)) return std::nullopt;
  return std::pair(indexAt(point.y() - grid.top()), indexAt(point.x() - grid.left()));
}

QString ResemblanceView::tooltipAt(QPoint point) const {
  const auto cell = cellAt(point);
  if (!cell) return {};
  const std::optional<double>& value = flows_->resemblances[cell->first][cell->second];
  return flows_->columnName(cell->first) + " and " + flows_->columnName(cell->second) + '\n' +
         (value ? "Their groups agree by " + rounded(*value) +
                      " (adjusted Rand index)\nClick for the nodes that differ"
                : "They share too few nodes");
}

void ResemblanceView::mousePressEvent(QMouseEvent* event) {
  if (const auto cell = cellAt(event->pos()); cell && event->button() == Qt::LeftButton)
    document_.select(flows_->nodesThatDiffer(cell->first, cell->second));
}

}  // namespace lamina::ui
