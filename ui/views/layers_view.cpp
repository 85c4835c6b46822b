#include "ui/views/layers_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>

#include "ui/drawing/label_placer.h"
#include "ui/drawing/network_drawing.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// The grid in which the pictures come out largest.
std::vector<QRectF> layerCells(const Scene& scene, QSize size, const Theme& theme) {
  const int count = scene.instance->layerCount();
  const QRectF world = framedBounds(scene.layout);
  const double top = 2 * theme.lineHeight() + 4;  // The legend is seen without scrolling.
  const QSizeF room(size.width() - 4, size.height() - top - 4);
  int columns = 1;
  QSizeF cell;
  double largest = -HUGE_VAL;
  for (int tried = 1; tried <= count; ++tried) {
    const QSizeF triedCell(room.width() / tried, room.height() / std::ceil(1.0 * count / tried));
    const double scale = std::min(triedCell.width() / world.width(),
                                  (triedCell.height() - 2 * theme.lineHeight()) / world.height());
    if (scale <= largest) continue;
    largest = scale;
    columns = tried;
    cell = triedCell;
  }
  std::vector<QRectF> cells;
  for (int layer = 0; layer < count; ++layer) {
    const int row = layer / columns;
    const QRectF box(QPointF(2 + layer % columns * cell.width(), top + row * cell.height()), cell);
    cells.push_back(box.adjusted(2, 2, -2, -2));
  }
  return cells;
}

void drawLayerCell(QPainter& painter, const Scene& scene, const QRectF& cell, const NetworkLook& look,
                   const Theme& theme) {
  painter.setPen(QPen(theme.grid, 1));
  painter.setBrush(Qt::NoBrush);
  painter.drawRoundedRect(cell, 3, 3);
  const QRectF picture = cell.adjusted(5, 2 * theme.lineHeight() + 3, -5, -5);
  if (!picture.isValid()) return;
  drawNetwork(painter, scene, Camera{}.transform(framedBounds(scene.layout), picture), picture, look, theme);
}

// The name has a line to itself, and the disagreement the next.
void drawCaptions(QPainter& painter, const Scene& scene, const std::vector<QRectF>& cells,
                  const ChartChoice& choice, const Theme& theme) {
  constexpr double kIndent = 6;
  const double width = cells.front().width() - 2 * kIndent;
  const std::vector<QString> names =
      shortenedApart(scene.layerNames(), QFontMetricsF(theme.boldFont()), width);
  const std::optional<LayerCosts> costs =
      scene.run ? std::optional(LayerCosts(*scene.run, choice)) : std::nullopt;
  for (int layer = 0; layer < cells.size(); ++layer) {
    const QRectF line(cells[layer].left() + kIndent, cells[layer].top() + 2, width, theme.lineHeight());
    painter.setFont(theme.boldFont());
    drawLabel(painter, line, names[layer], theme.text, Qt::AlignLeft);
    if (!costs) continue;
    const bool isWorst = costs->isWorst(layer);
    painter.setFont(isWorst ? theme.boldFont() : theme.font);
    drawLabel(painter, line.translated(0, 0.9 * line.height()),
              costs->valueText(layer) + (isWorst ? ", worst" : ""), isWorst ? theme.apart : theme.muted,
              Qt::AlignLeft);
  }
}

}  // namespace

LayersView::LayersView(Document& document) : Canvas("Layers"), document_(document) {
  connect(&document, &Document::replaced, this, &LayersView::forgetFrame);
  connect(&document, &Document::selectionChanged, this, &LayersView::refresh);
  connect(&document, &Document::outlookChanged, this, &LayersView::refresh);
  connect(&document, &Document::sceneChanged, this, [this] {
    updateGeometry();
    refresh();
  });
}

int LayersView::heightForWidth(int width) const {
  constexpr int kLeastCellWidth = 190;
  constexpr int kCellHeight = 165;
  constexpr int kTallest = 6000;
  if (!hasFigure()) return 0;
  const int columns = std::max(1, width / kLeastCellWidth);
  return std::min(kTallest,
                  (document_.scene()->instance->layerCount() + columns - 1) / columns * kCellHeight);
}

QSize LayersView::exportSize() const {
  const int width = View::exportSize().width();
  return {width, std::clamp(heightForWidth(width), 300, 900)};
}

Drawing LayersView::drawing(QSize size, const Theme& theme) const {
  return [scene = document_.scene(), selection = document_.selection(), choice = document_.outlook().chart,
          size, theme](QPainter& painter) {
    const std::vector<QRectF> cells = layerCells(*scene, size, theme);
    NetworkLook look{.tieShare = std::clamp(cells[0].width() / 400, 0.3, 1.0),
                     .names = false,
                     .clusterNumbers = false,
                     .selection = selection};
    int repelling = kAllLayers;
    for (look.layer = 0; look.layer < cells.size(); ++look.layer) {
      drawLayerCell(painter, *scene, cells[look.layer], look, theme);
      if (scene->ties(look.layer).anyRepel) repelling = look.layer;
    }
    std::vector<LegendEntry> legend = tieLegend(*scene, repelling, TiesShown::All, theme);
    // Each layer has its own share between the groups.
    for (LegendEntry& entry : legend) {
      if (entry.sample == LegendEntry::Sample::Box) entry.text = "All weight between groups";
    }
    legend.push_back({"Strongest ties; pale nodes have none"});
    if (scene->run) legend.push_back({"Numbers: " + LayerCosts(*scene->run, choice).title().toLower()});
    drawCaptions(painter, *scene, cells, choice, theme);
    drawLegend(painter, legend, QRectF(8, 3, size.width() - 16, cells.front().top()), theme);
  };
}

int LayersView::layerAt(QPoint point) const {
  if (!hasFigure()) return kAllLayers;
  const std::vector<QRectF> cells = layerCells(*document_.scene(), size(), Theme::of(*this));
  for (int layer = 0; layer < cells.size(); ++layer) {
    if (cells[layer].contains(point)) return layer;
  }
  return kAllLayers;
}

QString LayersView::tooltipAt(QPoint point) const {
  const int layer = layerAt(point);
  if (layer == kAllLayers) return {};
  const Scene& scene = *document_.scene();
  const QString cost =
      scene.run
          ? '\n' + disagreementOfLayerText(*scene.run, layer, document_.outlook().chart.partFor(*scene.run))
          : "";
  return scene.layerName(layer) + cost + "\nDouble-click to enlarge";
}

void LayersView::paintOverlay(QPainter& painter) {
  const int layer = document_.scene()->instanceLayer(document_.focusLayer());
  if (layer == kAllLayers) return;
  painter.setPen(QPen(palette().color(QPalette::Highlight), 2));
  painter.drawRoundedRect(layerCells(*document_.scene(), size(), Theme::of(*this))[layer], 3, 3);
}

void LayersView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton) return;
  const int layer = layerAt(event->pos());
  const int chosen =
      layer == kAllLayers ? kAllLayers : document_.scene()->instance->layer(layer).networkLayer;
  const bool again = chosen == document_.focusLayer() && event->type() == QEvent::MouseButtonPress;
  document_.setFocusLayer(again ? kAllLayers : chosen);
}

void LayersView::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  if (document_.focusLayer() != kAllLayers) emit layerOpened();
}

}  // namespace lamina::ui
